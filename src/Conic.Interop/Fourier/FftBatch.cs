using System.Numerics;
using Conic.Kernels;

namespace Conic.Interop;

/// <summary>
/// Many transforms in one call, by the conventions of <see cref="FftPlan{T}"/> and <see cref="RealFftPlan{T}"/>.
/// A complex number is two elements of a span, its real part first. Serves one thread at a time.
/// </summary>
internal abstract class FftBatch<T>(FftShape shape) : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private bool _disposed;

    public FftShape Shape { get; } = shape;

    public void Forward(ReadOnlySpan<T> samples, Span<T> spectra)
    {
        Check(samples, spectra);
        Transform(samples, spectra, inverse: false);
    }

    public void Inverse(ReadOnlySpan<T> spectra, Span<T> samples)
    {
        Check(samples, spectra);
        Transform(spectra, samples, inverse: true);
    }

    public virtual void Dispose() => _disposed = true;

    /// <summary>Gets spans of the right lengths, which lie apart or, if complex, may be the same.</summary>
    protected abstract void Transform(ReadOnlySpan<T> input, Span<T> output, bool inverse);

    private void Check(ReadOnlySpan<T> samples, ReadOnlySpan<T> spectra)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        Require.Length(samples, Shape.SampleScalars);
        Require.Length(spectra, Shape.SpectrumScalars);
        if (samples != spectra && samples.Overlaps(spectra))
            throw new ArgumentException("The samples and their spectra must not overlap in part.", nameof(spectra));
    }
}
