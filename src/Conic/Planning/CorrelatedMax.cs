using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Conic;

/// <summary>The largest of M unit normal variables, any two of which have the same correlation.</summary>
/// <remarks>Each is a part that all share plus one of its own, so one integral over the shared part is exact.</remarks>
internal sealed class CorrelatedMax(int count, double correlation)
{
    /// <summary>The level that noise exceeds at the given rate.</summary>
    public double Threshold(double rate) =>
        Bisection.FindRoot(level => (Above(level, 0, 0) / rate) - 1, -10, 40, accuracy: 1e-9, maxIterations: 200);

    /// <summary>The probability of passing a level, when a signal adds a shift to some of the variables.</summary>
    public double Above(double level, int shifted, double shift)
    {
        const double Step = 1.0 / 16;
        double own = Math.Sqrt(1 - correlation), sum = 0;
        for (double shared = -10; shared <= 40; shared += Step)
        {
            double rest = level - (shared * Math.Sqrt(correlation));
            double logAllBelow = LogBelow(rest / own, count - shifted) + LogBelow((rest - shift) / own, shifted);
            sum += Normal.PDF(0, 1, shared) * MaxDistribution.Complement(logAllBelow);
        }

        return Math.Min(1, sum * Step);
    }

    private static double LogBelow(double level, int variables) =>
        variables == 0 ? 0 : variables * MaxDistribution.LogBelow(level);
}
