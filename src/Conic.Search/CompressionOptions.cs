namespace Conic.Search;

/// <summary>The search that a bank is compressed for. The defaults suit LIGO.</summary>
public sealed record CompressionOptions
{
    private const double LowestFrequency = 10, HighestFrequency = 1000;

    /// <summary>The waveform model of every template. By default each has its own.</summary>
    public Approximant Approximant { get; init; }

    /// <summary>Where filtering starts, in hertz: from 10 to half of <see cref="HighFrequency"/>.</summary>
    public double LowFrequency { get; init; } = 30;

    /// <summary>
    /// Where filtering stops if a waveform has not ended, in hertz: 1000 at most. The noise curve must reach as far, so
    /// lower it to 488 for a curve that was estimated from strain at 1024 Hz.
    /// </summary>
    public double HighFrequency { get; init; } = HighestFrequency;

    /// <summary>The SNR that a trigger must reach: 3 or more. A higher one allows larger groups.</summary>
    public double SnrThreshold { get; init; } = 5.5;

    /// <summary>
    /// The share to keep, from 0.5 to 0.9999, of the signals that a flat search finds above the threshold, for
    /// sources spread uniformly in volume.
    /// </summary>
    public double Recovery { get; init; } = 0.99;

    /// <summary>What stands for each group.</summary>
    public SearchMethod Method { get; init; } = SearchMethod.Conic;

    /// <summary>How many threads compress, from 1 to 1024. The bank does not depend on it.</summary>
    public int Threads { get; init; } = 1;

    internal void Validate()
    {
        if (!Enum.IsDefined(Approximant))
            throw new ArgumentException($"There is no approximant {Approximant}.");
        if (!Enum.IsDefined(Method))
            throw new ArgumentException($"There is no search method {Method}.");
        Limits.Require("high frequency", HighFrequency, 2 * LowestFrequency, HighestFrequency);
        Limits.Require("low frequency", LowFrequency, LowestFrequency, HighFrequency / 2);
        Limits.RequireRecovery(Recovery);
        Limits.RequireThreshold(SnrThreshold);
        Limits.RequireThreads(Threads);
    }
}
