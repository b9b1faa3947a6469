namespace Conic.Search;

/// <summary>
/// One template as the search needs it: h(f) = g(f)·f^(−7/6)·e^(−iψ(f)), merging at time zero. Immutable, and its
/// methods allocate nothing.
/// </summary>
internal abstract class Waveform
{
    /// <summary>Where it is cut off, in hertz.</summary>
    public abstract double EndFrequency { get; }

    /// <summary>The frequency in hertz at the merger, which sets the number of bins of χ².</summary>
    public virtual double PeakFrequency => EndFrequency;

    public static Waveform Of(in Template template, Approximant chosen) => template.ApproximantUnder(chosen) switch
    {
        Approximant.IMRPhenomD => new PhenomDWaveform(template),
        _ => new TaylorF2Waveform(template),
    };

    /// <summary>
    /// Fills <paramref name="phase"/> with ψ at a grid's lowest frequencies. It stays smooth past the end.
    /// </summary>
    public abstract void Phase(FrequencyGrid grid, Span<double> phase);

    /// <summary>
    /// Fills <paramref name="gains"/> with g at a grid's lowest frequencies. It is of order 1, and not cut off.
    /// </summary>
    /// <returns>False, leaving the span as it was, if g is 1 everywhere.</returns>
    public abstract bool Gains(FrequencyGrid grid, Span<float> gains);

    /// <summary>Seconds from passing a frequency until the merger: −ψ′(f) / 2π.</summary>
    public abstract double TimeToMerger(double frequency);
}
