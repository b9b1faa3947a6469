using System.IO.Compression;
using Conic.Formats.Npy;

namespace Conic.Formats;

/// <summary>The containers in which banks come.</summary>
internal enum BankKind
{
    Text,
    Hdf5,
    Xml,
    Npy,
}

/// <summary>Tells a bank's container by its first bytes.</summary>
internal static class BankKinds
{
    /// <summary>A pipe is taken for text, and its bytes are left for its reader.</summary>
    public static BankKind Of(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (new FileInfo(RealPath.Of(path)) is not { Exists: true, Length: > 0 })
            return BankKind.Text;

        using FileStream file = InputFile.Open(path);
        if (Hdf5File.HasSignature(file))
            return BankKind.Hdf5;

        Span<byte> head = stackalloc byte[256];
        try
        {
            using Stream content = Inflated(file);
            head = head[..content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{path}: the gzip archive is damaged.", error);
        }

        ReadOnlySpan<byte> marksAndSpaces = [0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0, .. " \t\r\n"u8];
        return head.StartsWith(NpyHeader.Magic) ? BankKind.Npy
            : head.TrimStart(marksAndSpaces) is [(byte)'<', ..] ? BankKind.Xml
            : BankKind.Text;
    }

    /// <summary>The content of a file that may be gzipped.</summary>
    public static Stream Inflated(FileStream file)
    {
        bool gzipped = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
        file.Position = 0;
        return gzipped ? new GZipStream(file, CompressionMode.Decompress) : file;
    }
}
