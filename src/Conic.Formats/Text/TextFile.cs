using System.Text;

namespace Conic.Formats;

/// <summary>Decodes text as editors and spreadsheets save it, on any system.</summary>
internal static class TextFile
{
    /// <summary>Room for about six million templates.</summary>
    public const int MostBytes = 256 << 20;

    private const int SniffedBytes = 4096;

    /// <summary>The file's lines, with the spaces and minus signs of typesetting made plain.</summary>
    public static string[] ReadLines(string path)
    {
        using Stream file = InputFile.Open(path);
        using MemoryStream bytes = ReadBounded(path, file);
        ReadOnlySpan<byte> head = bytes.GetBuffer().AsSpan(0, (int)Math.Min(bytes.Length, SniffedBytes));
        if (BinaryKind(head) is { } kind)
            throw new InvalidDataException($"{path}: this is {kind}, but a text table is needed.");

        using var reader = new StreamReader(bytes, GuessEncoding(head), detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd().TrimEnd('\u001A');
        if (text.Contains('\0'))
            throw new InvalidDataException($"{path}: this is a binary or damaged file, but a text table is needed.");

        return Plain(text).Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
    }

    public static string Plain(string text) => text.Replace('\u2212', '-').Replace('\u00A0', ' ')
        .Replace('\u202F', ' ').Replace("\uFEFF", "").Replace("\u200B", "");

    /// <summary>Copies a file that may be a pipe, whose length is not known beforehand.</summary>
    private static MemoryStream ReadBounded(string path, Stream file)
    {
        var bytes = new MemoryStream();
        var piece = new byte[1 << 16];
        for (int count; (count = file.Read(piece)) > 0;)
        {
            if ((file.CanSeek ? file.Length : bytes.Length + count) > MostBytes)
                throw new InvalidDataException($"{path}: a text table may have at most {MostBytes >> 20} MiB.");
            bytes.Write(piece, 0, count);
        }

        bytes.Position = 0;
        return bytes;
    }

    public static string? BinaryKind(ReadOnlySpan<byte> head) => head switch
    {
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "an HDF5 file",
        [0x1F, 0x8B, ..] => "a gzip archive",
        [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive or a workbook",
        _ => null,
    };

    /// <summary>
    /// Tells UTF-16 without a byte-order mark by where its zeros fall. Legacy code pages can be read as UTF-8,
    /// because they agree with it on numbers and column names.
    /// </summary>
    public static Encoding GuessEncoding(ReadOnlySpan<byte> head)
    {
        if (head is [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..])
            return Encoding.UTF32;

        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
            zeros[i % 2] += head[i] == 0 ? 1 : 0;

        int most = head.Length / 4;
        return zeros[1] > most ? Encoding.Unicode : zeros[0] > most ? Encoding.BigEndianUnicode : Encoding.UTF8;
    }
}
