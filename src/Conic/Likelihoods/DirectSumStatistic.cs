using Conic.Kernels;

namespace Conic;

/// <summary>X_opt for a direct sum of equal parts, which is the mean of the parts' own.</summary>
internal sealed class DirectSumStatistic(int parts, int groupsPerPart, OptimalStatistic inner)
    : OptimalStatistic([.. Enumerable.Repeat(inner.Variances.ToArray(), parts).SelectMany(part => part)])
{
    private readonly double[] _logs = new double[parts];

    public override double ScoringWork => parts * inner.ScoringWork;

    public override double Work => parts * inner.Work;

    public override void Score(ReadOnlySpan<float> statistics, Span<double> scores)
    {
        int terms = inner.Variances.Length;
        for (int part = 0; part < parts; part++)
            inner.Score(Part(statistics, part), scores.Slice(part * terms, terms));
    }

    public override double Log(ReadOnlySpan<float> statistics, double amplitude)
    {
        for (int part = 0; part < parts; part++)
            _logs[part] = inner.Log(Part(statistics, part), amplitude);
        return LogSumExp.Of<double>(_logs) - Math.Log(parts);
    }

    public override (double Significance, double Amplitude) BestFit(ReadOnlySpan<float> statistics) =>
        inner.BestFit(Part(statistics, BestPart(statistics)));

    /// <summary>The part that holds the likeliest template.</summary>
    public int BestPart(ReadOnlySpan<float> statistics)
    {
        for (int part = 0; part < parts; part++)
            _logs[part] = inner.BestFit(Part(statistics, part)).Significance;
        (_, int best) = Maximum.Of<double>(_logs);
        return best;
    }

    private ReadOnlySpan<float> Part(ReadOnlySpan<float> statistics, int part) =>
        statistics.Slice(part * groupsPerPart, groupsPerPart);
}
