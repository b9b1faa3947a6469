namespace Conic;

/// <summary>X_opt for a partition or a coarsened bank, which has one term for each group.</summary>
/// <remarks>
/// A member of a sum of P templates shifts X_m by A ‖H_m‖² / P on average, so s = X_m / P and d = ‖H_m‖² / P². For
/// orthogonal templates, that is the paper's formula.
/// </remarks>
internal sealed class DisjointStatistic(double[] inverseSizes, double[] variances, double[] shares)
    : OptimalStatistic(variances, shares)
{
    public override double ScoringWork => 50.0 * inverseSizes.Length;

    public static DisjointStatistic Of(Scheme scheme, ReadOnlySpan<double> conicNorms)
    {
        int groups = scheme.GroupCount;
        double[] inverseSizes = new double[groups], variances = new double[groups], shares = new double[groups];
        for (int group = 0; group < groups; group++)
        {
            double size = scheme.Summed(group).Length;
            inverseSizes[group] = 1 / size;
            variances[group] = conicNorms.IsEmpty ? 1 / size : Math.Pow(conicNorms[group] / size, 2);
            shares[group] = (double)scheme.Group(group).Length / scheme.TemplateCount;
        }

        return new DisjointStatistic(inverseSizes, variances, shares);
    }

    public override void Score(ReadOnlySpan<float> statistics, Span<double> scores)
    {
        for (int group = 0; group < inverseSizes.Length; group++)
            scores[group] = statistics[group] * inverseSizes[group];
    }
}
