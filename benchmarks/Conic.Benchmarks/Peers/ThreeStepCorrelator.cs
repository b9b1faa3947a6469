using System.Numerics;
using System.Runtime.CompilerServices;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>
/// The peak of a correlation as one would find it with a library's FFT: a product, a transform and a scan, each
/// vectorised. The length must be a power of two, and at least 256.
/// </summary>
internal sealed unsafe class ThreeStepCorrelator(FftPlan<float> plan) : IDisposable
{
    private readonly AlignedBuffer<Complex<float>> _product = new(plan.Length), _series = new(plan.Length);

    public (int Index, float Power) Peak(ReadOnlySpan<Complex<float>> data, ReadOnlySpan<Complex<float>> template) =>
        PeakFrom(0, data, template);

    /// <summary>The peak from a multiple of 256 samples on. Bins past the spectra's end stay zero.</summary>
    public (int Index, float Power) PeakFrom(
        int first, ReadOnlySpan<Complex<float>> data, ReadOnlySpan<Complex<float>> template)
    {
        Pointwise.MultiplyConjugate(data, template, _product.Slice(0, data.Length));
        plan.Inverse(_product.Span, _series.Span);
        var scan = new Scan((float*)(_series.Pointer + first), 2 * (plan.Length - first));
        Simd<float>.Run(ref scan);
        return (first + scan.Peak.Index, scan.Peak.Power);
    }

    public void Dispose()
    {
        plan.Dispose();
        _product.Dispose();
        _series.Dispose();
    }

    /// <summary>Finds the loudest block in one pass, and then the peak within it.</summary>
    private struct Scan(float* series, int length) : IKernel<float>
    {
        private const int Block = 512;

        public (int Index, float Power) Peak;

        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            int width = TVector.Count;
            float largest = 0;
            float* loudest = series;
            for (float* block = series, end = series + length; block < end; block += Block)
            {
                TVector a = TVector.Zero, b = a;
                for (float* z = block; z < block + Block; z += 4 * width)
                {
                    a = TVector.Max(a, TVector.Max(Powers<TVector>(z), Powers<TVector>(z + width)));
                    b = TVector.Max(b, TVector.Max(Powers<TVector>(z + 2 * width), Powers<TVector>(z + 3 * width)));
                }

                if (TVector.Max(a, b).Largest() is var power && power > largest)
                {
                    largest = power;
                    loudest = block;
                }
            }

            var justBelow = TVector.Broadcast(float.BitDecrement(largest));
            ulong lanes;
            while ((lanes = TVector.GreaterThan(Powers<TVector>(loudest), justBelow)) == 0)
                loudest += width;
            Peak = (((int)(loudest - series) + BitOperations.TrailingZeroCount(lanes)) / 2, largest);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TVector Powers<TVector>(float* z)
            where TVector : unmanaged, ISimd<TVector, float>
        {
            TVector parts = TVector.Load(z), squares = parts * parts;
            return squares + squares.SwapPairs();
        }
    }
}
