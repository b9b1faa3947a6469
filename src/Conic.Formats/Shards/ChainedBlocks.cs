using System.Buffers.Binary;
using System.IO.Hashing;

namespace Conic.Formats;

/// <summary>
/// Reads or appends blocks: a length, a body and a checksum. Each checksum seeds the next, so a block is good only in
/// its own place.
/// </summary>
internal sealed class ChainedBlocks(Stream stream)
{
    private const int Overhead = sizeof(int) + sizeof(ulong);

    private ulong _checksum;

    /// <summary>Appends a block with a single write.</summary>
    public void Write(Action<BinaryWriter> writeBody)
    {
        using var block = new MemoryStream();
        using var writer = new BinaryWriter(block);
        writer.Write(0);
        writeBody(writer);

        Span<byte> written = block.GetBuffer().AsSpan(0, (int)block.Length);
        BinaryPrimitives.WriteInt32LittleEndian(written, written.Length - sizeof(int));
        _checksum = XxHash3.HashToUInt64(written[sizeof(int)..], (long)_checksum);
        writer.Write(_checksum);
        block.WriteTo(stream);
    }

    /// <summary>The next body, or null if it is absent, cut or damaged, which leaves the stream where it was.</summary>
    public BinaryReader? Read()
    {
        long start = stream.Position, room = stream.Length - start - Overhead;
        using var reader = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        if (room >= 0 && reader.ReadInt32() is >= 0 and var length && length <= room)
        {
            byte[] body = reader.ReadBytes(length);
            ulong checksum = XxHash3.HashToUInt64(body, (long)_checksum);
            if (reader.ReadUInt64() == checksum)
            {
                _checksum = checksum;
                return new BinaryReader(new MemoryStream(body));
            }
        }

        stream.Position = start;
        return null;
    }
}
