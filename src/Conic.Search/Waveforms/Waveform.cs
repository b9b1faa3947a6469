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

    /// <summary>By the model that was chosen, else the template's own, else the one that its mass calls for.</summary>
    public static Waveform Of(in Template template, Approximant chosen) =>
        (chosen == Approximant.Auto ? template.Approximant : chosen) switch
        {
            Approximant.Auto => Of(template, template.TotalMass < 4 ? Approximant.TaylorF2 : Approximant.IMRPhenomD),
            Approximant.TaylorF2 => new TaylorF2Waveform(template),
            Approximant.IMRPhenomD => new PhenomDWaveform(template),
            var unknown => throw new ArgumentException($"There is no approximant {unknown}."),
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

    /// <summary>As <see cref="Gains"/>, but writes the ones too.</summary>
    public void FillGains(FrequencyGrid grid, Span<float> gains)
    {
        if (!Gains(grid, gains))
            gains.Fill(1);
    }

    /// <summary>
    /// The frequency that is passed so many seconds before the merger, from <paramref name="least"/> to half the end.
    /// </summary>
    public double FrequencyBefore(double seconds, double least)
    {
        (double low, double high) = (least, Math.Max(least, EndFrequency / 2));
        while (high - low > 0.01)
        {
            double middle = (low + high) / 2;
            (low, high) = TimeToMerger(middle) > seconds ? (middle, high) : (low, middle);
        }

        return high;
    }
}
