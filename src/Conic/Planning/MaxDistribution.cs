using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Conic;

/// <summary>The exact distribution of X_max for equal, disjoint groups of orthogonal templates.</summary>
/// <remarks>
/// Levels are raw values of X_max. A signal is one template at an amplitude ρ, in unit white noise. Levels and SNRs
/// must be finite, and false-alarm rates above 0 and below 1.
/// </remarks>
public sealed class MaxDistribution
{
    private readonly int _groupCount;
    private readonly double _deviation;

    /// <summary>Describes a partition. Groups of one template give the uncompressed bank.</summary>
    /// <param name="groupCount">The number of groups, M: at least 1.</param>
    /// <param name="groupSize">The number of templates in a group, P: at least 1.</param>
    public MaxDistribution(int groupCount, int groupSize)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(groupCount, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(groupSize, 1);
        (_groupCount, _deviation) = (groupCount, Math.Sqrt(groupSize));
    }

    /// <summary>The density q_0 in pure noise.</summary>
    public double NoiseDensity(double level) => SignalDensity(level, snr: 0);

    /// <summary>The density q_1 with a signal.</summary>
    public double SignalDensity(double level, double snr)
    {
        double z = Scaled(level), shifted = z - Scaled(snr);
        double signalLeads = Normal.PDF(0, 1, shifted) * AllBelow(z, _groupCount - 1);
        double noiseLeads = Normal.PDF(0, 1, z) * AllBelow(z, _groupCount - 2) * NormalTail.Above(-shifted);
        return (signalLeads + ((_groupCount - 1) * noiseLeads)) / _deviation;
    }

    /// <summary>The level λ_T that noise exceeds at the rate P_F.</summary>
    public double Threshold(double falseAlarmRate) => _deviation * ThresholdSnr(falseAlarmRate);

    /// <summary>ρ_T, which is λ_T over the deviation of one X_m.</summary>
    public double ThresholdSnr(double falseAlarmRate) => falseAlarmRate is > 0 and < 1
        ? NormalTail.LevelOf(Complement(SpecialFunctions.Log1p(-falseAlarmRate) / _groupCount))
        : throw new ArgumentOutOfRangeException(
            nameof(falseAlarmRate), $"The false-alarm rate must be between 0 and 1, not {falseAlarmRate:g}.");

    /// <summary>The probability P_D that a signal passes the threshold for the rate P_F.</summary>
    public double DetectionRate(double falseAlarmRate, double snr)
    {
        if (falseAlarmRate > 1 && snr is > 0 and < 1)
        {
            throw new ArgumentOutOfRangeException(
                nameof(falseAlarmRate), $"A false-alarm rate of {falseAlarmRate} is above 1. Swap it with the SNR.");
        }

        double z = ThresholdSnr(falseAlarmRate);
        return Complement(((_groupCount - 1) * LogBelow(z)) + LogBelow(z - Scaled(snr)));
    }

    /// <summary>The discrimination D: twice the area under the ROC curve, less one.</summary>
    public double Discrimination(double snr)
    {
        // The trapezoid rule converges geometrically for a smooth integrand that vanishes at both ends.
        const double Step = 1.0 / 64;
        double shift = Scaled(snr), noiseWins = 0;
        for (double z = -10; z <= 12; z += Step)
            noiseWins += Normal.PDF(0, 1, z) * AllBelow(z, 2.0 * (_groupCount - 1)) * NormalTail.Above(shift - z);
        return 1 - (2 * Step * _groupCount * noiseWins);
    }

    internal static double LogBelow(double z) =>
        z > 0 ? SpecialFunctions.Log1p(-NormalTail.Above(z)) : Math.Log(NormalTail.Above(-z));

    private static double AllBelow(double z, double count) => count <= 0 ? 1 : Math.Exp(count * LogBelow(z));

    /// <summary>1 − exp(x), without cancellation. Math.NET's Expm1 errs by up to 1e-8.</summary>
    internal static double Complement(double logProbability) =>
        2 / (1 + (1 / Math.Tanh(Math.Abs(logProbability) / 2)));

    private double Scaled(double value) => double.IsFinite(value)
        ? value / _deviation
        : throw new ArgumentException($"A level or an SNR must be finite, not {value}.");
}
