using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>The spectra of many blocks of data, in batches with one block per vector lane.</summary>
internal sealed unsafe class LaneSpectra : IDisposable
{
    private readonly AlignedBuffer<float> _values;

    public LaneSpectra(int blocks, int bins)
    {
        Batches = (blocks + Lanes - 1) / Lanes;
        Bins = bins;
        _values = new AlignedBuffer<float>(2L * Batches * Lanes * bins);
    }

    /// <summary>The number of blocks in a batch.</summary>
    public static int Lanes { get; } = Simd<float>.Count;

    public int Batches { get; }

    public int Bins { get; }

    /// <summary>Sets the lowest bins of one block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int block, ReadOnlySpan<Complex<float>> spectrum)
    {
        nint lanes = Lanes;
        float* bin = Band(block / Lanes, 0, spectrum.Length) + block % Lanes;
        foreach (Complex<float> value in spectrum)
        {
            bin[0] = value.Real;
            bin[lanes] = value.Imaginary;
            bin += 2 * lanes;
        }
    }

    /// <summary>
    /// The start of <paramref name="count"/> bins of a batch: for each, real parts and then imaginary.
    /// </summary>
    public float* Band(int batch, int firstBin, int count)
    {
        Require.Range(batch, 1, Batches);
        Require.Range(firstBin, count, Bins);
        return _values.Pointer + 2L * Lanes * ((long)batch * Bins + firstBin);
    }

    public void Dispose() => _values.Dispose();
}
