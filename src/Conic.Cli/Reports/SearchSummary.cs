using Conic.Search;
using static Conic.Cli.Wording;

namespace Conic.Cli;

/// <summary>What a search found and the work that it took, in a few lines.</summary>
internal sealed class SearchSummary(SearchBank bank)
{
    private const int MostListed = 8;

    private long _count;
    private Trigger _loudest, _best;

    public void Add(in Trigger trigger)
    {
        _count++;
        if (trigger.Snr > _loudest.Snr)
            _loudest = trigger;
        if (trigger.ReweightedSnr > _best.ReweightedSnr)
            _best = trigger;
    }

    public void Print(TextWriter text, IReadOnlyList<GpsSpan> spans, IReadOnlyList<Gate> gates, SearchWork work)
    {
        double seconds = spans.Sum(span => span.Duration);
        text.WriteLine($"Searched {seconds:0.###} s with {Count(bank.TemplateCount, "template")}: "
            + $"{Count(work.FullLengthFilters, "full-length filter")} "
            + $"({Count(bank.GroupCount, GroupNoun)} and {Count(bank.Families.Length, "reference chirp")}) "
            + $"and {Count(work.FollowUps, "local follow-up")}.");
        if (work.SecondsFilteredFlat > 0)
        {
            text.WriteLine(
                $"Loud stretches were filtered member by member, for {work.SecondsFilteredFlat:0} template-seconds "
                + $"of {bank.TemplateCount * seconds:0}.");
        }

        if (spans.Count > 1)
            text.WriteLine($"Searched around gaps, in {spans.Count} spans: {List(spans, Describe)}.");
        if (gates.Count > 0)
            text.WriteLine($"Gated {Count(gates.Count, "glitch", "glitches")}, at {List(gates, Describe)}.");

        text.WriteLine(
            _count == 0 ? "No triggers." : $"{Count(_count, "trigger")}. The loudest: {Describe(_loudest)}.");
        if (Math.Abs(_best.EndTime - _loudest.EndTime) > PeakClusters.Window)
            text.WriteLine($"The best by reweighted SNR, {_best.ReweightedSnr:F2}: {Describe(_best)}.");
    }

    private static string List<T>(IReadOnlyList<T> items, Func<T, string> describe) =>
        string.Join(", ", items.Take(MostListed).Select(describe)) + (items.Count > MostListed ? " and more" : "");

    private static string Describe(GpsSpan span) => $"{span.Start:0.###} to {span.End:0.###}";

    private static string Describe(Gate gate) => $"{gate.Time:F2}";

    private string GroupNoun => bank.Options.Method switch
    {
        SearchMethod.Conic => "conic template",
        SearchMethod.Coarse => "central member",
        _ => "template",
    };

    private string Describe(in Trigger trigger) =>
        $"SNR {trigger.Snr:F2} at {trigger.EndTime:F4}, template {trigger.TemplateId}"
        + (bank.Templates[trigger.TemplateId].ChirpMass is > 0 and var mass ? $", chirp mass {mass:G5}" : "");
}
