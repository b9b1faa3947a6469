using System.Numerics;
using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic.Interop;

/// <summary>Presents a batch of one transform as a plan.</summary>
internal static class BatchOfOne<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static ReadOnlySpan<T> Scalars(ReadOnlySpan<Complex<T>> span) => MemoryMarshal.Cast<Complex<T>, T>(span);

    private static Span<T> Scalars(Span<Complex<T>> span) => MemoryMarshal.Cast<Complex<T>, T>(span);

    public sealed class ComplexPlan(FftBatch<T> batch) : FftPlan<T>(batch.Shape.Length)
    {
        public override void Dispose() => batch.Dispose();

        protected override void Transform(ReadOnlySpan<Complex<T>> input, Span<Complex<T>> output, bool inverse)
        {
            if (inverse)
                batch.Inverse(Scalars(input), Scalars(output));
            else
                batch.Forward(Scalars(input), Scalars(output));
        }
    }

    public sealed class RealPlan(FftBatch<T> batch) : RealFftPlan<T>(batch.Shape.Length)
    {
        public override void Dispose() => batch.Dispose();

        protected override void ToSpectrum(ReadOnlySpan<T> samples, Span<Complex<T>> spectrum) =>
            batch.Forward(samples, Scalars(spectrum));

        protected override void ToSamples(ReadOnlySpan<Complex<T>> spectrum, Span<T> samples) =>
            batch.Inverse(Scalars(spectrum), samples);
    }
}
