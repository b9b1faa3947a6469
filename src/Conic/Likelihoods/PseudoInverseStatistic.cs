using Conic.Kernels;

namespace Conic;

/// <summary>X_opt for any overlapping groups, by inverting Σ, the counts of templates that groups share.</summary>
internal sealed class PseudoInverseStatistic(Scheme scheme, double[][] inverse, double[] variances)
    : OptimalStatistic(variances)
{
    private const int MaxGroupCount = 1024;

    private readonly double[] _statistics = new double[scheme.GroupCount];

    public override double ScoringWork =>
        (50.0 * scheme.TemplateCount) + (20.0 * Memberships.Count(scheme)) + (4.0 * inverse.Length * inverse.Length);

    public static PseudoInverseStatistic Of(Scheme scheme)
    {
        int groups = scheme.GroupCount;
        if (groups > MaxGroupCount)
        {
            throw new ArgumentException(
                "The likelihood of overlapping groups with no closed form needs their covariance inverted, which "
                + $"is limited to {MaxGroupCount} groups. This scheme has {groups}: use a maximum statistic.");
        }

        var memberships = new Memberships(scheme);
        double[][] shared = [.. Enumerable.Range(0, groups).Select(_ => new double[groups])];
        ForEachPair((_, first, second) => shared[first][second]++);
        double[][] inverse = new PivotedCholesky(shared, tolerance: 1e-11).GeneralizedInverse();
        double[] variances = new double[scheme.TemplateCount];
        ForEachPair((template, first, second) => variances[template] += inverse[first][second]);
        return new PseudoInverseStatistic(scheme, inverse, variances);

        void ForEachPair(Action<int, int, int> visit)
        {
            for (int template = 0; template < scheme.TemplateCount; template++)
            {
                foreach (int first in memberships.GroupsOf(template))
                {
                    foreach (int second in memberships.GroupsOf(template))
                        visit(template, first, second);
                }
            }
        }
    }

    public override void Score(ReadOnlySpan<float> statistics, Span<double> scores)
    {
        for (int group = 0; group < _statistics.Length; group++)
            _statistics[group] = statistics[group];

        scores.Clear();
        for (int group = 0; group < _statistics.Length; group++)
        {
            double part = InnerProduct.Real<double>(inverse[group], _statistics);
            foreach (int template in scheme.Group(group))
                scores[template] += part;
        }
    }
}
