namespace Conic.Search;

/// <summary>How well a bank matches random signals: each one's fitting factor is its best match.</summary>
/// <param name="Signals">How many signals were tried.</param>
/// <param name="Median">The middle fitting factor.</param>
/// <param name="FirstPercentile">The fitting factor that 99% of the signals reach.</param>
/// <param name="Covered">The share of the signals that reach the minimal match.</param>
internal readonly record struct FittingFactors(int Signals, double Median, double FirstPercentile, double Covered)
{
    public static FittingFactors Of(IEnumerable<double> bestMatches, double minimalMatch)
    {
        double[] sorted = [.. bestMatches.Order()];
        return new(sorted.Length, sorted[sorted.Length / 2], sorted[sorted.Length / 100],
            (double)sorted.Count(match => match >= minimalMatch) / sorted.Length);
    }
}
