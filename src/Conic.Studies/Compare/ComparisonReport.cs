using OxyPlot;

namespace Conic.Studies.Compare;

/// <summary>The page of a comparison: rates against both costs, and the best within each budget.</summary>
internal static class ComparisonReport
{
    private static readonly string[] Methods =
        [Contender.Conic, Contender.Coarsened, Contender.Singular, Contender.SingularConic, Contender.Flat];

    private static readonly (string Name, string Title, Func<Contender, double> Of)[] Costs =
    [
        ("inner-products", "Inner products per segment", contender => contender.InnerProducts),
        ("time", "Microseconds per segment", contender => contender.Microseconds),
    ];

    private static readonly (string Name, string Caption, Func<Contender, double> Of)[] Rates =
    [
        ("Detection", "The share of signals above the threshold.", contender => contender.Detection),
        ("Identification", "The share that lead to their own template.", contender => contender.Outcome.Closest.Value),
        ("Localisation", $"The share that lead to a template of overlap {Comparison.CloseOverlap} or more.",
            contender => contender.Localisation),
    ];

    /// <summary>The report, whose last section is the recommendation. The first contender is the flat bank.</summary>
    public static Report Of(string title, string setting, Contender[] contenders)
    {
        var report = new Report(title);
        ReportSection all = report.Add(
            "compare", "Every method",
            setting + " Conic banks are the normalised sums of overlap clusters, and coarsened banks the best member "
            + "of each cluster. Both follow up the loudest cluster in every segment, and the costs include that, so "
            + "the largest groups cost more again. Times are for batches of segments on one thread of this computer.");
        all.Rows.AddRange(contenders.Select(contender => contender.Row));
        all.Rows.AddRange(Methods.Except(contenders.Select(contender => contender.Method)).Select(method =>
            new Row { { "method", method }, { "note", $"needs a basis of over {BasisFinder.MostRank} vectors" } }));
        all.Figures.AddRange(
            from rate in Rates
            from cost in Costs
            select new LinePlot(
                $"compare-{rate.Name.ToLowerInvariant()}-{cost.Name}", rate.Name, rate.Caption,
                new(cost.Title, Logarithmic: true), PlotAxis.Share($"{rate.Name} rate"),
                Curves(contenders, cost.Of, rate.Of)));

        report.Add(
            "equal-cost", "At equal cost",
            "Each method's best detection within a budget, which is a share of the flat bank's cost. A method that "
            + "cannot meet a budget has no row.").Rows.AddRange(WithinBudgets(contenders));
        report.Add("recommendation", "Recommendation", Recommendation.For(contenders));
        return report;
    }

    /// <summary>Settings are joined in order of group size, or of rank, and each basis has a line of its own.</summary>
    private static Curve[] Curves(Contender[] contenders, Func<Contender, double> cost, Func<Contender, double> rate) =>
    [
        .. Methods.SelectMany((method, colour) => contenders
            .Where(contender => contender.Method == method)
            .GroupBy(contender => method == Contender.SingularConic ? contender.Basis : null)
            .Select((line, index) => new Curve(
                index == 0 ? method.Replace(Contender.Singular, "SVD") : null,
                [.. line.Select(contender => (cost(contender), rate(contender)))], colour,
                index == 0 ? LineStyle.Solid : LineStyle.Dot))),
    ];

    private static IEnumerable<Row> WithinBudgets(Contender[] contenders) =>
        from cost in Costs
        from share in (double[])[1 / 2.0, 1 / 4.0, 1 / 16.0, 1 / 64.0, 1 / 256.0]
        from method in contenders
            .Where(contender => cost.Of(contender) <= share * cost.Of(contenders[0]))
            .GroupBy(contender => contender.Method)
        select WithBudget(method.MaxBy(contender => contender.Detection)!.Row, cost.Name, share);

    private static Row WithBudget(Row row, string cost, double share)
    {
        row.Add("budget_of", cost);
        row.Add("budget", share);
        return row;
    }
}
