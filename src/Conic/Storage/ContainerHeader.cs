using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Conic;

/// <summary>The first 64 bytes of every <c>.conic</c> file, as they are stored. See docs/files.md.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ContainerHeader
{
    public const int Size = 64;

    /// <summary>Sections start on a cache line, so that mapped ones serve the widest vector loads.</summary>
    public const int Alignment = 64;

    public ulong Signature;
    public uint Version;
    public uint KindVersion;
    public StoredName Kind;
    public long FileLength;
    public long SectionCount;
    public ulong TableChecksum;
    public ulong Checksum;

    /// <summary>"CONIC", between bytes that a transfer in text mode would change.</summary>
    public static ReadOnlySpan<byte> Magic => [0x89, 0x43, 0x4F, 0x4E, 0x49, 0x43, 0x0D, 0x0A];

    public static long Padded(long length) => (length + Alignment - 1) / Alignment * Alignment;

    /// <summary>Files are mapped as they are stored, which a big-endian processor could not use.</summary>
    public static void RequireLittleEndian()
    {
        if (!BitConverter.IsLittleEndian)
            throw new PlatformNotSupportedException(".conic files need a little-endian processor.");
    }

    /// <summary>Throws if a file's first bytes are the header of a later container, kind or version of one.</summary>
    public static void RefuseLater(string path, ReadOnlySpan<byte> head)
    {
        if (head.Length >= Size && head.StartsWith(Magic)
            && MemoryMarshal.Read<ContainerHeader>(head).FindLaterPart() is { } fault)
        {
            throw new InvalidDataException($"{path}: {fault}.");
        }
    }

    public readonly ulong ComputeChecksum() =>
        XxHash3.HashToUInt64(MemoryMarshal.AsBytes(new ReadOnlySpan<ContainerHeader>(in this))[..^sizeof(ulong)]);

    private readonly string? FindLaterPart()
    {
        // A later container may keep its checksum elsewhere.
        string? later = FileFormat.Container.FindFault(Version);
        if (Checksum != ComputeChecksum())
            return later is null ? null : $"the file is damaged, or {later}";

        string kind = Kind.ToString();
        return later ?? (Array.Find([FileFormat.Bank, FileFormat.SearchBank], known => known.Name == kind) is { } format
            ? format.FindFault(KindVersion)
            : FileFormat.Later($"it holds a '{kind}', where a 'bank' is needed, or a 'search-bank'"));
    }
}
