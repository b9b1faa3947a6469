using System.Numerics;

namespace Conic.Kernels;

/// <summary>Real transforms of odd length, through a complex transform of the same length.</summary>
internal sealed class OddRealPlan<T>(int length) : RealFftPlan<T>(length)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly FftPlan<T> _complex = FftPlan<T>.Create(length);
    private readonly Complex<T>[] _work = new Complex<T>[length];

    public override void Dispose() => _complex.Dispose();

    protected override void ToSpectrum(ReadOnlySpan<T> samples, Span<Complex<T>> spectrum)
    {
        for (int j = 0; j < Length; j++)
            _work[j] = new(samples[j], T.Zero);
        _complex.Forward(_work, _work);
        _work.AsSpan(0, SpectrumLength).CopyTo(spectrum);
    }

    protected override void ToSamples(ReadOnlySpan<Complex<T>> spectrum, Span<T> samples)
    {
        _work[0] = new(spectrum[0].Real, T.Zero);
        for (int k = 1; k < SpectrumLength; k++)
            (_work[k], _work[^k]) = (spectrum[k], spectrum[k].Conjugate);
        _complex.Inverse(_work, _work);
        for (int j = 0; j < Length; j++)
            samples[j] = _work[j].Real;
    }
}
