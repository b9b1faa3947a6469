using Conic.Kernels;

namespace Conic;

/// <summary>
/// Whitens time series, so that their plain dot product is the noise-weighted one: ⟨a|b⟩ = 4 Re Σ ã b̃* Δf / S, without
/// the bins at zero and the Nyquist frequency. Immutable, and any number of threads can use it at once.
/// </summary>
/// <remarks>
/// A series is taken as one period of a periodic one. Where the noise spans many orders of magnitude, high-pass the
/// data and taper its ends first, or the jump between them leaks into the band.
/// </remarks>
public sealed class NoiseWhitener
{
    private readonly double[] _gains;
    private readonly Stack<Scratch> _idle = new();

    /// <summary>Takes the noise spectrum at the frequencies k·sampleRate/length.</summary>
    /// <param name="psd">The one-sided S(f), in length/2 + 1 bins. A bin that is zero or infinite is left out.</param>
    /// <param name="length">The number of samples in a series, from 3 to 2²⁶.</param>
    /// <param name="sampleRate">Samples per second.</param>
    /// <exception cref="ArgumentException">
    /// The sizes do not fit, a value is negative or NaN, or no bin is left.
    /// </exception>
    public NoiseWhitener(ReadOnlySpan<double> psd, int length, double sampleRate) =>
        (_gains, Length) = (GainsFor(psd, length, sampleRate), length);

    /// <summary>The number of samples in a series.</summary>
    public int Length { get; }

    /// <summary>
    /// Whitens series that follow one another, in double precision. Allocates nothing once it is in use.
    /// </summary>
    /// <param name="series">Raw series of <see cref="Length"/> samples each.</param>
    /// <param name="whitened">Receives as many samples. It may be the same span.</param>
    /// <remarks>NaN or an infinity spreads over its own series, which a bank then refuses by its row.</remarks>
    /// <exception cref="ArgumentException">The sizes do not fit, or the spans overlap in part.</exception>
    public void Whiten(ReadOnlySpan<double> series, Span<double> whitened)
    {
        CheckSpans(series, whitened);
        Scratch scratch = TakeScratch();
        for (int start = 0; start < series.Length; start += Length)
        {
            scratch.Fft.Forward(series.Slice(start, Length), scratch.Spectrum);
            for (int k = 0; k < _gains.Length; k++)
                scratch.Spectrum[k] *= _gains[k];
            scratch.Fft.Inverse(scratch.Spectrum, whitened.Slice(start, Length));
        }

        lock (_idle)
            _idle.Push(scratch);
    }

    private static double[] GainsFor(ReadOnlySpan<double> psd, int length, double sampleRate)
    {
        if (length is < 3 or > ConicBank.MaxLength)
        {
            throw new ArgumentOutOfRangeException(
                nameof(length), $"A series must have from 3 to {ConicBank.MaxLength} samples, not {length}.");
        }

        if (!(sampleRate > 0 && double.IsFinite(sampleRate)))
            throw new ArgumentException($"The sample rate is {sampleRate}, but must be positive and finite.");
        if (psd.Length != length / 2 + 1)
            throw new ArgumentException($"A length of {length} needs {length / 2 + 1} bins of PSD, not {psd.Length}.");

        // White noise of unit variance has the one-sided spectrum 2 / sampleRate.
        var gains = new double[psd.Length];
        for (int k = 1; 2 * k < length; k++)
        {
            if (!(psd[k] >= 0))
            {
                throw new ArgumentException(
                    $"The PSD is {psd[k]} at {k * sampleRate / length:G6} Hz. To leave a bin out, make it 0.");
            }

            gains[k] = psd[k] == 0 ? 0 : Math.Sqrt(2 / sampleRate) / Math.Sqrt(psd[k]) / length;
        }

        return gains.Any(gain => gain > 0) ? gains : throw new ArgumentException(
            $"The PSD has no value between {sampleRate / length:G6} and {sampleRate / 2:G6} Hz.");
    }

    private void CheckSpans(ReadOnlySpan<double> series, ReadOnlySpan<double> whitened)
    {
        if (series.Length % Length != 0)
        {
            throw new ArgumentException(
                $"{series.Length} samples are not a whole number of series of length {Length}.", nameof(series));
        }

        if (whitened.Length < series.Length)
        {
            throw new ArgumentException(
                $"These series need room for {series.Length} samples, not {whitened.Length}.", nameof(whitened));
        }

        if (series.Overlaps(whitened[..series.Length], out int offset) && offset != 0)
        {
            throw new ArgumentException(
                "The result overlaps the series in part. Pass the same span, or one apart from it.", nameof(whitened));
        }
    }

    private Scratch TakeScratch()
    {
        lock (_idle)
        {
            if (_idle.TryPop(out Scratch? idle))
                return idle;
        }

        return new Scratch(RealFftPlan<double>.Create(Length), new Complex<double>[_gains.Length]);
    }

    private sealed record Scratch(RealFftPlan<double> Fft, Complex<double>[] Spectrum);
}
