namespace Conic.Formats;

/// <summary>How a file of <see cref="ChainedBlocks"/> starts: with its magic, and a byte for its version.</summary>
internal sealed class BlockFormat(FileFormat format, byte[] magic)
{
    public static readonly BlockFormat Shard = new(FileFormat.Shard, [.. "\0CONIC SHARD\n"u8]);
    public static readonly BlockFormat Checkpoint = new(FileFormat.Checkpoint, [.. "\0CONIC CHECK\n"u8]);

    public ReadOnlySpan<byte> Magic => magic;

    public void WriteStart(Stream stream) => stream.Write([.. magic, (byte)format.Version]);

    public byte[] ReadStart(Stream stream)
    {
        byte[] start = new byte[magic.Length + 1];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    /// <summary>The version that the start of a file declares, or 0 if it is not of this format.</summary>
    public int VersionOf(ReadOnlySpan<byte> start) =>
        start.Length > magic.Length && start.StartsWith(magic) ? start[magic.Length] : 0;

    public void RefuseLater(string path, ReadOnlySpan<byte> start) => format.RefuseLater(path, VersionOf(start));
}
