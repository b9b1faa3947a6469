using Conic.Search;

namespace Conic.Studies.Search;

/// <summary>Real strain as a loop without a seam, so that a short file can carry any number of signals.</summary>
internal sealed class Recording
{
    private const int LongestSeconds = 2048, FadeSeconds = 2;

    private readonly double[] _loop;

    /// <summary>Reads the start of the strain, and estimates its noise.</summary>
    /// <exception cref="ArgumentException">The strain is too short, too coarse or has a gap.</exception>
    public Recording(StrainSource strain)
    {
        if (StrainCheck.FindFault(strain) is { } fault)
            throw new ArgumentException(fault);
        SampleRate = strain.SampleRate;
        var samples = new double[Math.Min(strain.Length, (long)LongestSeconds * SampleRate)];
        strain.Read(0, samples);
        if (Array.FindIndex(samples, sample => !double.IsFinite(sample)) is >= 0 and int gap)
            throw new ArgumentException($"The strain is not finite at {strain.StartTime + gap / SampleRate} s.");
        Noise = NoiseCurve.Estimate(StrainSource.FromSamples(samples, SampleRate));

        // The end fades into the start, with weights whose squares sum to one.
        int fade = FadeSeconds * SampleRate;
        _loop = samples[..^fade];
        for (int i = 0; i < fade; i++)
        {
            var (rising, falling) = double.SinCosPi(Taper.Rise((double)i / fade) / 2);
            _loop[i] = rising * samples[i] + falling * samples[_loop.Length + i];
        }
    }

    public int SampleRate { get; }

    public NoiseCurve Noise { get; }

    /// <summary>So many seconds of the loop, from time zero.</summary>
    public StrainSource Play(int seconds)
    {
        var samples = new double[seconds * SampleRate];
        for (int i = 0; i < samples.Length; i++)
            samples[i] = _loop[i % _loop.Length];
        return StrainSource.FromSamples(samples, SampleRate);
    }
}
