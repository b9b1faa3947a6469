using System.Numerics;
using System.Runtime.InteropServices;

namespace Conic.Kernels;

/// <summary>
/// A transform between n real samples and the n/2 + 1 bins of non-negative frequency, by the conventions of
/// <see cref="FftPlan{T}"/> but never in place. The inverse ignores the imaginary parts at zero and Nyquist frequency.
/// </summary>
internal abstract class RealFftPlan<T>(int length) : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public int Length { get; } = length;

    public int SpectrumLength => Length / 2 + 1;

    /// <summary>The built-in transform. Any length works; powers of two are several times faster.</summary>
    public static RealFftPlan<T> Create(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        return int.IsEvenInteger(length) ? new EvenRealPlan<T>(length) : new OddRealPlan<T>(length);
    }

    public void Forward(ReadOnlySpan<T> input, Span<Complex<T>> output)
    {
        Check(input, output);
        ToSpectrum(input, output);
    }

    public void Inverse(ReadOnlySpan<Complex<T>> input, Span<T> output)
    {
        Check(output, input);
        ToSamples(input, output);
    }

    public abstract void Dispose();

    /// <summary>Gets spans of the right lengths, which lie apart.</summary>
    protected abstract void ToSpectrum(ReadOnlySpan<T> samples, Span<Complex<T>> spectrum);

    /// <inheritdoc cref="ToSpectrum"/>
    protected abstract void ToSamples(ReadOnlySpan<Complex<T>> spectrum, Span<T> samples);

    private void Check(ReadOnlySpan<T> samples, ReadOnlySpan<Complex<T>> spectrum)
    {
        Require.Length(samples, Length);
        Require.Length(spectrum, SpectrumLength);
        if (samples.Overlaps(MemoryMarshal.Cast<Complex<T>, T>(spectrum)))
            throw new ArgumentException("The samples and their spectrum must not overlap.", nameof(spectrum));
    }
}
