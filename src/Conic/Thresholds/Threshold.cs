namespace Conic;

/// <summary>The level λ_T that noise exceeds at a given rate, and how well it is known.</summary>
/// <param name="Value">The level, in the units of the detection statistic.</param>
/// <param name="StandardError">The standard error of the level. It is 0 where nothing was simulated.</param>
/// <param name="RelativeRateError">The standard error of the false-alarm rate, as a share of that rate.</param>
public readonly record struct Threshold(double Value, double StandardError = 0, double RelativeRateError = 0);
