using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Conic.Formats;

/// <summary>How samples lie in a stream: as floats of 4 or 8 bytes, in either byte order.</summary>
internal readonly record struct SampleCoding(int Size, bool IsBigEndian)
{
    public static SampleCoding Native => new(sizeof(double), !BitConverter.IsLittleEndian);

    public void Read(Stream stream, Span<double> samples)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(samples)[..(samples.Length * Size)];
        stream.ReadExactly(bytes);
        if (this == Native)
            return;

        // Backwards, so that widening in place overwrites only what has been read.
        for (int i = samples.Length - 1; i >= 0; i--)
        {
            ReadOnlySpan<byte> stored = bytes[(i * Size)..];
            samples[i] = (Size, IsBigEndian) switch
            {
                (sizeof(float), false) => BinaryPrimitives.ReadSingleLittleEndian(stored),
                (sizeof(float), true) => BinaryPrimitives.ReadSingleBigEndian(stored),
                (_, false) => BinaryPrimitives.ReadDoubleLittleEndian(stored),
                (_, true) => BinaryPrimitives.ReadDoubleBigEndian(stored),
            };
        }
    }
}
