using Conic.Search;

namespace Conic.Studies.Search;

/// <summary>What a <see cref="SearchStudy"/> measured. The first entrant is the flat search.</summary>
internal sealed record SearchResults(
    SearchStudy Study, Entrant[] Entrants, int Injected, double FaintestSnr, Estimate FittingRatio)
{
    private Entrant Flat => Entrants[0];

    public Report Report(string title)
    {
        var report = new Report(title);
        string noise = Study.Recordings.Length == 0 ? "Gaussian noise" : "real strain";
        ReportSection section = report.Add(
            "search", "Speed against recovery",
            $"{Study.Templates.Length} {SearchStudy.Model} templates, at an SNR threshold of "
            + $"{Study.Options.SnrThreshold}. Of {Injected} signals in {noise}, uniform in volume above an SNR of "
            + $"{FaintestSnr:0.##}, the flat search found {Flat.Tally.Found}. "
            + $"They lie between templates, with a mean fitting ratio of {FittingRatio.Value:F3}. "
            + $"Recovery is the share of those found that a search gets within {Attribution.Window} s, at "
            + $"{100 * Tally.KeptSnr:F0}% or more of the flat SNR. Speed is templates × seconds per second of one "
            + $"thread, on {Study.Seconds} s with no signals added.");
        section.Rows.AddRange(Entrants.Select(RowOf));
        section.Figures.Add(new LinePlot(
            "search-speed", "Speed against recovery",
            "Each point is a bank compressed for one promised recovery. Bars are 95% confidence intervals.",
            new("Measured recovery"), new("Millions of template-seconds per second", Minimum: 0),
            [.. Entrants.GroupBy(entrant => entrant.Method).SelectMany(Curves)]));
        return report;
    }

    private static IEnumerable<Curve> Curves(IGrouping<SearchMethod, Entrant> method) =>
    [
        new(method.First().Name, [.. method.Select(e => (e.Tally.Recovery.Value, e.Speed / 1e6))], (int)method.Key),
        .. method.Where(e => e.Promise is not null).Select(e => new Curve(
            null, [(e.Tally.Interval.Low, e.Speed / 1e6), (e.Tally.Interval.High, e.Speed / 1e6)], (int)method.Key,
            Markers: false)),
    ];

    private Row RowOf(Entrant entrant) => new()
    {
        { "method", entrant.Name },
        { "promised_recovery", entrant.Promise },
        { "groups", entrant.Bank.GroupCount },
        { "speed", entrant.Speed },
        { "speed_over_flat", entrant.Speed / Flat.Speed },
        { "recovery", entrant.Tally.Recovery },
        { "recovery_low", entrant.Promise is null ? null : entrant.Tally.Interval.Low },
        { "recovery_high", entrant.Promise is null ? null : entrant.Tally.Interval.High },
        { "signals", entrant.Tally.Found },
        { "fitting_ratio", FittingRatio },
    };
}
