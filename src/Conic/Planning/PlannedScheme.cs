namespace Conic;

/// <summary>What one scheme would cost and find, with X_max on orthogonal templates.</summary>
/// <param name="Name">The scheme, as <see cref="Scheme.Parse"/> takes it.</param>
/// <param name="GroupCount">The number of conic templates, M.</param>
/// <param name="Compression">κ = 1 − M/N.</param>
/// <param name="ThresholdSnr">ρ_T: the threshold over the deviation of one X_m.</param>
/// <param name="DetectionRate">The probability P_D that a signal passes the threshold.</param>
/// <param name="IsExact">False for a base scheme or a partition with a short group, whose rates are estimates.</param>
public sealed record PlannedScheme(
    string Name, int GroupCount, double Compression, double ThresholdSnr, double DetectionRate, bool IsExact);
