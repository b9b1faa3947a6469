using System.IO.Hashing;

namespace Conic.Formats;

/// <summary>The CRC of the POSIX command cksum, which frame files use: of the bytes, and then of their count.</summary>
internal static class PosixChecksum
{
    private static readonly Crc32ParameterSet Parameters =
        Crc32ParameterSet.Create(0x04C11DB7, initialValue: 0, finalXorValue: uint.MaxValue, reflectValues: false);

    /// <summary>The checksum of the next <paramref name="length"/> bytes.</summary>
    public static uint Of(Stream stream, long length)
    {
        var sum = new Crc32(Parameters);
        Span<byte> buffer = stackalloc byte[(int)Math.Min(length, 1 << 14)];
        for (long left = length; left > 0; left -= buffer.Length)
        {
            Span<byte> piece = buffer[..(int)Math.Min(left, buffer.Length)];
            stream.ReadExactly(piece);
            sum.Append(piece);
        }

        for (long rest = length; rest > 0; rest >>= 8)
            sum.Append([(byte)rest]);
        return sum.GetCurrentHashAsUInt32();
    }
}
