using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The peak of z[j] = Σₖ data[k]·conj(template[k])·exp(2πi·jk/n). For a power of two from 256, the product is fused
/// into the transform's first pass and the scan into its last, so that neither goes to memory.
/// Serves one thread at a time.
/// </summary>
internal sealed unsafe class Correlator<T> : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly FftPlan<T> _plan;
    private readonly AlignedBuffer<Complex<T>> _series;

    public Correlator(int length)
    {
        _plan = FftPlan<T>.Create(length);
        _series = new AlignedBuffer<Complex<T>>(length);
    }

    public int Length => _plan.Length;

    /// <summary>
    /// Where |z|² is largest among <paramref name="count"/> lags from <paramref name="start"/>. NaN wins.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Index, T Power) Peak(
        ReadOnlySpan<Complex<T>> data, ReadOnlySpan<Complex<T>> template, int start, int count)
    {
        Require.Length(data, Length);
        Require.Length(template, Length);
        Require.Range(start, count, Length);
        ArgumentOutOfRangeException.ThrowIfZero(count);
        if (_plan is not StockhamPlan<T> { EndsWithEight: true } stockham)
            return PeakInSteps(data, template, start, count);

        fixed (Complex<T>* left = data, right = template)
        {
            var kernel = new Kernel(stockham, (T*)left, (T*)right, (T*)_series.Pointer, start, start + count);
            Simd<T>.Run(ref kernel);
            GC.KeepAlive(this);
            return kernel.Peak;
        }
    }

    public void Dispose()
    {
        _plan.Dispose();
        _series.Dispose();
    }

    private (int, T) PeakInSteps(ReadOnlySpan<Complex<T>> data, ReadOnlySpan<Complex<T>> template, int start, int count)
    {
        Span<Complex<T>> z = _series.Span;
        Pointwise.MultiplyConjugate(data, template, z);
        _plan.Inverse(z, z);
        int peak = start;
        for (int j = start + 1; j < start + count; j++)
            peak = z[j].SquaredMagnitude > z[peak].SquaredMagnitude ? j : peak;
        return (peak, z[peak].SquaredMagnitude);
    }

    private struct Kernel(StockhamPlan<T> plan, T* data, T* template, T* series, int start, int end) : IKernel<T>
    {
        public (int Index, T Power) Peak;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            T* scratch = plan.Scratch;
            StockhamPasses<TVector, T>.FirstOfProduct(data, template, scratch, plan.Factors, plan.Length / 8, series);
            T* parts = plan.MiddlePasses<TVector>(scratch, series, -T.One, out _);
            Peak = PeakPass<TVector, T>.Find(parts, parts == series ? scratch : series, plan.Length / 8, start, end);
        }
    }
}
