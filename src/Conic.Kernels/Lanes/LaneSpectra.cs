using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>The spectra of a batch of blocks of data, with one block in each vector lane.</summary>
internal sealed unsafe class LaneSpectra(int bins) : IDisposable
{
    // A cache line between rows keeps them in different sets.
    private const int Gap = 8;

    private readonly AlignedBuffer<Complex<float>> _rows = new((long)Lanes * (bins + Gap));
    private readonly AlignedBuffer<float> _lanes = new(2L * Lanes * bins);

    /// <summary>The number of blocks in a batch.</summary>
    public static int Lanes { get; } = Simd<float>.Count;

    /// <summary>Where to put one block's spectrum for <see cref="Interleave"/>.</summary>
    public Span<Complex<float>> Row(int lane) => _rows.Slice((long)lane * (bins + Gap), bins);

    /// <summary>Moves the lowest <paramref name="count"/> bins of the rows into the lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Interleave(int count)
    {
        nint lanes = Lanes, stride = 2 * (bins + Gap);
        float* bin = Band(0, count);
        for (float* column = (float*)_rows.Pointer, end = column + 2 * count; column < end; column += 2, bin += lanes)
        {
            for (float* value = column, last = bin + lanes; bin < last; bin += 2, value += 2 * stride)
            {
                // Two lanes at a time, by whole words.
                ulong first = *(ulong*)value, second = *(ulong*)(value + stride);
                *(ulong*)bin = (uint)first | second << 32;
                *(ulong*)(bin + lanes) = first >> 32 | second >> 32 << 32;
            }
        }
    }

    /// <summary>The start of <paramref name="count"/> bins: for each, the real parts and then the imaginary.</summary>
    public float* Band(int firstBin, int count)
    {
        Require.Range(firstBin, count, bins);
        return _lanes.Pointer + 2L * Lanes * firstBin;
    }

    public void Dispose()
    {
        _rows.Dispose();
        _lanes.Dispose();
    }
}
