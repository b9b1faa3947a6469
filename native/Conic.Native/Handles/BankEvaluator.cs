namespace Conic.Native;

/// <summary>A conic_evaluator, with its share of the bank.</summary>
internal sealed class BankEvaluator(SharedBank bank, Evaluator evaluator) : IDisposable
{
    private readonly SharedBank _shared = bank.Share();
    private float[]? _normalizedWeights, _rawWeights;

    public ConicBank Bank => _shared.Bank;

    public Evaluator Evaluator => evaluator;

    /// <summary>Found when first needed, because a bank with a group that sums to zero has none.</summary>
    public float[] Weights(DetectionStatistic statistic) => statistic == DetectionStatistic.Max
        ? _rawWeights ??= Weighting.For(Bank, statistic)
        : _normalizedWeights ??= Weighting.For(Bank, statistic);

    public void Dispose()
    {
        evaluator.Dispose();
        _shared.Dispose();
    }
}
