namespace Conic.Native;

/// <summary>A conic_evaluator or conic_detector, with its share of the bank.</summary>
internal sealed class BankUser<T>(SharedBank bank, T user, DetectionStatistic statistic) : IDisposable
    where T : IDisposable
{
    private float[]? _weights;

    public SharedBank Shared { get; } = bank.Share();

    public ConicBank Bank => Shared.Bank;

    public T User => user;

    /// <summary>Found when first needed, because a bank with a group that sums to zero has none.</summary>
    public float[] Weights => _weights ??= Weighting.For(Bank, statistic);

    public void Dispose()
    {
        user.Dispose();
        Shared.Dispose();
    }
}
