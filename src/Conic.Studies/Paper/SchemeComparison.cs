using OxyPlot;

namespace Conic.Studies;

/// <summary>The Monte Carlo plots of the paper's Sec. II: the three schemes on orthogonal banks.</summary>
internal static class SchemeComparison
{
    private const string Name = "orthogonal", Partition = "Partition", Base = "Base", Binomial = "Binomial";
    private const int TemplateCount = PaperStudy.TemplateCount;
    private const double RocSnr = 10;

    private static readonly string[] StatisticNames = ["max", "optimal", "optimal_half", "optimal_double"];

    /// <summary>The ROC plot of the partition shows these numbers of groups.</summary>
    private static readonly int[] RocGroupCounts = [128, 64, 32, 16, 4, 1];

    public static void AddTo(Report report, double[] snrs, double falseAlarmRate, Trials trials)
    {
        ReportSection section = report.Add(
            Name,
            "Schemes on an orthogonal bank (Sec. II)",
            $"{TemplateCount} orthogonal templates, or 210 for the binomial scheme, of which one is the signal. "
            + $"A point is {trials.Count} trials of each kind.");
        var settings = (from snr in snrs from scheme in Schemes() select (snr, scheme)).ToArray();
        List<Measurement> points = [];
        List<Curve> partitionCurves = [], baseCurves = [];
        foreach (var (index, (snr, (family, scheme))) in settings.Index())
        {
            double[] amplitudes = family == Partition ? [snr] : [snr, snr / 2, 2 * snr];
            var (rocs, search) = OrthogonalStudy.Measure(scheme, snr, trials.Part(index, settings.Length), amplitudes);
            Measurement[] rows = [.. rocs.Zip(StatisticNames, (roc, name) =>
                new Measurement(scheme, snr, name) { Series = family }.From(roc, falseAlarmRate, search))];
            section.Rows.AddRange(rows.Select(row => row.ToRow()));
            points.Add(rows[family == Partition ? 0 : 1]);

            if (snr == RocSnr && family == Base)
                AddCurves(baseCurves, rows[0], rocs);
            if (snr == RocSnr && family == Partition && RocGroupCounts.Contains(scheme.GroupCount))
                AddCurves(partitionCurves, rows[0], rocs);
        }

        Curve[] keys = [Curve.Key("Optimal", LineStyle.Solid), Curve.Key("Maximum", LineStyle.Dash)];
        Curve[] guessKeys = [Curve.Key("A = ρ/2", LineStyle.Dot), Curve.Key("A = 2ρ", LineStyle.LongDash)];
        section.Figures.AddRange(
            RocPlot.Of(
                "partition-roc",
                $"Partition scheme, ρ = {RocSnr}",
                "The optimal statistic and the largest conic statistic, with κ in brackets.",
                [.. partitionCurves, .. keys]),
            RocPlot.Of(
                "base-roc",
                $"Symmetric base scheme, ρ = {RocSnr}",
                "The same, and the optimal statistic for an amplitude A that is wrong by a factor of two.",
                [.. baseCurves, .. keys, .. guessKeys]),
            CompressionPlot.Discrimination(
                Name, "By the largest conic statistic for partitions, and by the optimal one for the others.", points),
            CompressionPlot.Identification(
                Name, "Partitions search their loudest group; the others read the label off the statistics.", points),
            SizePlot.Create());
    }

    private static IEnumerable<(string Family, Scheme Scheme)> Schemes() =>
    [
        .. CompressionPlot.GroupSizes(TemplateCount).Select(size => (Partition, Scheme.Partition(TemplateCount, size))),
        .. ((int[])[16, 4, 2]).Select(radix => (Base, Scheme.Base(TemplateCount, radix))),
        (Binomial, Scheme.Binomial(21, 2)),
        (Binomial, Scheme.Binomial(10, 4)),
    ];

    /// <summary>Adds one scheme's curves, in the next colour.</summary>
    private static void AddCurves(List<Curve> curves, Measurement point, Roc[] rocs)
    {
        LineStyle[] lines = [LineStyle.Dash, LineStyle.Solid, LineStyle.Dot, LineStyle.LongDash];
        int colour = curves.Count / rocs.Length;
        string label = $"{point.Scheme.Name} ({point.DetectionCompression:F3})";
        curves.AddRange(rocs.Zip(
            lines, (roc, line) => RocPlot.CurveOf(roc, line == LineStyle.Solid ? label : null, colour, line)));
    }
}
