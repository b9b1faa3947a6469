namespace Conic.Formats;

/// <summary>The CRC of the POSIX command cksum, which frame files use. It is not the CRC-32 of zip.</summary>
internal static class PosixChecksum
{
    private const uint Polynomial = 0x04C11DB7;

    private static readonly uint[] Table = [.. Enumerable.Range(0, 256).Select(RemainderOf)];

    /// <summary>The checksum of the next <paramref name="length"/> bytes.</summary>
    public static uint Of(Stream stream, long length)
    {
        Span<byte> buffer = stackalloc byte[(int)Math.Min(length, 1 << 14)];
        uint sum = 0;
        for (long left = length; left > 0; left -= buffer.Length)
        {
            Span<byte> piece = buffer[..(int)Math.Min(left, buffer.Length)];
            stream.ReadExactly(piece);
            foreach (byte next in piece)
                sum = Append(sum, next);
        }

        for (long rest = length; rest > 0; rest >>= 8)
            sum = Append(sum, (byte)rest);
        return ~sum;
    }

    private static uint Append(uint sum, byte next) => (sum << 8) ^ Table[(sum >> 24) ^ next];

    private static uint RemainderOf(int leadingByte)
    {
        uint remainder = (uint)leadingByte << 24;
        for (int bit = 0; bit < 8; bit++)
            remainder = (remainder << 1) ^ (remainder >> 31 == 1 ? Polynomial : 0);
        return remainder;
    }
}
