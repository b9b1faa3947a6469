using Conic.Studies.Compare;

namespace Conic.Studies.TaylorT2;

/// <summary>The paper's Sec. IV, with the average over all signals and with groups found from overlaps.</summary>
/// <param name="Snrs">The true SNRs, ρ.</param>
/// <param name="FalseAlarmRate">P_F.</param>
internal sealed record TaylorStudy(double[] Snrs, double FalseAlarmRate)
{
    /// <summary>The name of the population that is drawn from all the templates.</summary>
    public const string Average = "average";

    /// <summary>The paper's second P_F, which is reported where ten false alarms or more set its threshold.</summary>
    public const double RareFalseAlarmRate = 1e-4;

    /// <summary>The sides of the squares in which the paper calls a signal localised.</summary>
    public const int WideSquare = 12, NarrowSquare = 4;

    /// <summary>The share of every template that the basis of the trials keeps.</summary>
    public const double KeptShare = 0.9999;

    public static double[] DefaultSnrs => [4, 6, 8];

    public static int[] BlockSides => [2, 4, 8, 16, 32];

    /// <summary>A population of one signal, given in the basis of the trials.</summary>
    public static Population Lone(string name, GridPoint point, Vectors signal) => new(
        name, signal, (_, found) => point.IsNear(found, WideSquare), (_, found) => point.IsNear(found, NarrowSquare));

    public static Population EveryTemplate(Vectors templates) => new(
        Average, templates,
        (signal, found) => GridPoint.OfTemplate(signal).IsNear(found, WideSquare),
        (signal, found) => GridPoint.OfTemplate(signal).IsNear(found, NarrowSquare));

    /// <summary>Adds every plot and row of the study to a report.</summary>
    public void AddTo(Report report, TaylorBank bank, Trials trials)
    {
        trials.Progress?.Report(0.1);
        using var basis = SingularBasis.Build(bank.Templates.Values, bank.Templates.Length, KeptShare);
        Vectors templates = bank.Templates.In(basis).Normalized();
        trials.Progress?.Report(0.2);

        Population[] injections = [.. TaylorBank.Injections
            .Select(injection => Lone(injection.Name, injection.Point, bank.Signal(injection.Point).In(basis)))];
        double[] rates =
            trials.Count * RareFalseAlarmRate >= 10 ? [FalseAlarmRate, RareFalseAlarmRate] : [FalseAlarmRate];
        Outcome[] outcomes = Tournament.Run(
            templates, Strategies(templates, trials.Seed), [.. injections, EveryTemplate(templates)], Snrs, rates,
            trials.Between(0.25, 1));

        ReportSection section = report.Add(
            "taylor-t2", "The Taylor-T2 bank (Sec. IV)",
            $"A reconstruction of the paper's 128 × 128 bank in eLISA's noise, {basis.Length} samples long. "
            + $"The {trials.Count} trials run in a basis of {basis.Rank} vectors that keeps {KeptShare:0.##%} of every "
            + "template, and all methods meet the same noise. Raw blocks are the paper's sums, and unit blocks the "
            + "same over their norms. Block centres are its coarsened bank, which has no follow-up. Clustered sums are "
            + "normalised; medoids are the best member of each cluster, with the same follow-up. The average is over "
            + "signals drawn from all the templates.");
        section.Figures.AddRange(OverlapMaps.Of(templates, injections));
        section.Figures.AddRange(RatePlots.Of(outcomes, rates));
        section.Rows.AddRange(outcomes.Select(RowOf));
    }

    private static Strategy[] Strategies(Vectors templates, int seed)
    {
        var clusters = BlockSides.Select(side => Strategy.Clusters(templates, side * side, seed)).ToArray();
        return
        [
            Strategy.Flat("flat", templates.Count),
            .. BlockSides.Select(side => SquareBlocks.Sums(side, normalized: false)),
            .. BlockSides.Select(side => SquareBlocks.Sums(side, normalized: true)),
            .. BlockSides.Select(side => SquareBlocks.Thinned(side, offset: side / 2)),
            .. clusters.Select(pair => pair.Sums),
            .. clusters.Select(pair => pair.Medoids),
        ];
    }

    private Row RowOf(Outcome outcome) => new()
    {
        { "signal", outcome.Population },
        { "snr", outcome.Snr },
        { "method", outcome.Strategy.Method },
        { "group_size", outcome.Strategy.GroupSize },
        { "groups", outcome.Strategy.FilterCount },
        { "false_alarm_rate", FalseAlarmRate },
        { "threshold", outcome.Threshold },
        { "detection_rate", outcome.Detection[0] },
        { "detection_rate_at_1e-4", outcome.Detection is [_, var rare] ? rare : null },
        { "localization_rate", outcome.Close },
        { "localization_rate_4x4", outcome.Closest },
        { "evaluations", outcome.Evaluations },
        { "compression", 1 - outcome.Evaluations / TaylorBank.Count },
    };
}
