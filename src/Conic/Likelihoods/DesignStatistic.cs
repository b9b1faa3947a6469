namespace Conic;

/// <summary>
/// X_opt where every template is in R groups and all are alike: s_n = α Σ X_m + (β − α) tr X, with the sum over the
/// template's groups, and d_n = β R.
/// </summary>
internal class DesignStatistic(Scheme scheme, int groupsPerTemplate, (double Alpha, double Beta) weights)
    : OptimalStatistic([.. Enumerable.Repeat(weights.Beta * groupsPerTemplate, scheme.TemplateCount)])
{
    public override double ScoringWork => (50.0 * scheme.TemplateCount) + (20.0 * Memberships.Count(scheme));

    protected double Alpha => weights.Alpha;

    public static DesignStatistic Of(Scheme scheme, int groupsPerTemplate) =>
        new(scheme, groupsPerTemplate, DesignWeights(scheme, groupsPerTemplate));

    public override void Score(ReadOnlySpan<float> statistics, Span<double> scores)
    {
        scores.Fill(CommonScore(statistics));
        for (int group = 0; group < scheme.GroupCount; group++)
        {
            double part = Alpha * statistics[group];
            foreach (int template in scheme.Group(group))
                scores[template] += part;
        }
    }

    /// <summary>α = 1 / (C − I) and β = 1 / C, for sets of size C that meet in I. The paper swaps the two.</summary>
    protected static (double Alpha, double Beta) DesignWeights(Scheme scheme, int groupsPerTemplate)
    {
        double size = scheme.Group(0).Length, shared = size * (groupsPerTemplate - 1) / (scheme.GroupCount - 1);
        return (1 / (size - shared), 1 / size);
    }

    /// <summary>ln X_opt, from ln Σ_n exp(α A Σ X_m).</summary>
    protected double FromLogSum(double logSum, ReadOnlySpan<float> statistics, double amplitude) =>
        logSum + (amplitude * (CommonScore(statistics) - (amplitude * Variances[0] / 2))) - Math.Log(Variances.Length);

    /// <summary>The fit of the template whose X_m have the given sum.</summary>
    protected (double Significance, double Amplitude) FitOf(double sum, ReadOnlySpan<float> statistics)
    {
        double score = (Alpha * sum) + CommonScore(statistics);
        return (score / Math.Sqrt(Variances[0]), score / Variances[0]);
    }

    private double CommonScore(ReadOnlySpan<float> statistics)
    {
        double trace = 0;
        foreach (float statistic in statistics)
            trace += statistic;
        return (weights.Beta - Alpha) * trace;
    }
}
