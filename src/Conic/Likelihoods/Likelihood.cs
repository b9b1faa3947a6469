namespace Conic;

/// <summary>The form of ln X_opt that a detector's options ask for. It serves one thread.</summary>
internal sealed class Likelihood(ConicBank bank, DetectorOptions options)
{
    private readonly OptimalStatistic _optimal = OptimalStatistic.For(bank.Scheme, bank.ConicNorms);
    private readonly bool _isMarginalized = options.Statistic == DetectionStatistic.Marginalized;

    /// <summary>Roughly the operations of one value.</summary>
    public double Work => _isMarginalized ? _optimal.ScoringWork : _optimal.Work * (options.Amplitude is null ? 2 : 1);

    public float Of(ReadOnlySpan<float> statistics) => (float)(
        _isMarginalized ? _optimal.LogMarginalized(statistics)
        : options.Amplitude is { } amplitude ? _optimal.Log(statistics, amplitude)
        : _optimal.LogEstimated(statistics));
}
