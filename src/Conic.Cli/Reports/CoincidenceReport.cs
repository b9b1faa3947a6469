using Conic.Search;
using static Conic.Cli.Wording;

namespace Conic.Cli;

/// <summary>What <c>conic coincide</c> writes: a row for each coincidence, and a few lines on the best.</summary>
internal sealed class CoincidenceReport(DetectorTriggers first, DetectorTriggers second, CoincidenceSearch search)
{
    private const double Hour = 3600, Day = 24 * Hour, Year = 365.25 * Day;

    public void WriteTable(TextWriter text)
    {
        text.WriteLine("network_reweighted_snr,far_per_year,louder_in_slides,far_per_year_without_loudest,"
            + "louder_in_slides_without_loudest,end_time_1,snr_1,reweighted_snr_1,end_time_2,snr_2,reweighted_snr_2,"
            + "template_id,mass1,mass2,spin1z,spin2z");
        foreach (TriggerPair pair in search.Coincidences)
        {
            SingleTrigger one = first.Triggers[pair.First], two = second.Triggers[pair.Second];
            string parameters = first.Table.Templates.TryGetValue(one.TemplateId, out Template t)
                ? $"{t.Mass1},{t.Mass2},{t.Spin1z},{t.Spin2z}"
                : ",,,";
            text.WriteLine($"{pair.Rank:F4},{Cells(search.Background, pair)},"
                + $"{Cells(search.BackgroundWithoutLoudest, pair)},{Cells(one)},{Cells(two)},"
                + $"{one.TemplateId},{parameters}");
        }
    }

    public void WriteSummary(TextWriter text, LiveTime live, double window)
    {
        int outside = first.Triggers.Concat(second.Triggers).Count(trigger => live.Clock(trigger.EndTime) is null);
        text.WriteLine($"Paired {first.Triggers.Length} and {Count(second.Triggers.Length, "trigger")} within "
            + $"{1000 * window:0.#} ms, over the {live.Seconds:0.###} s that both searched"
            + (outside > 0 ? $"; {outside} lay outside that time." : "."));
        if (search.Coincidences is not [var best, ..])
        {
            text.WriteLine("No coincidences.");
            return;
        }

        text.WriteLine($"{Count(search.Coincidences.Length, "coincidence")}. The loudest: network reweighted SNR "
            + $"{best.Rank:F2} at {best.Time:F4}, template {first.Triggers[best.First].TemplateId}.");
        text.WriteLine($"Its false-alarm rate: {Describe(search.Background, best)}.");
        if (search.Background.CountReaching(best.Rank) > 0)
        {
            text.WriteLine("Without its own triggers in the slides, which assumes that it is a signal: "
                + $"{Describe(search.BackgroundWithoutLoudest, best)}.");
        }
    }

    private static string Cells(SingleTrigger trigger) =>
        $"{trigger.EndTime:F6},{trigger.Snr:F4},{trigger.ReweightedSnr:F4}";

    private static string Cells(Background background, TriggerPair pair) =>
        background.FalseAlarmRate(pair.Rank) is { } rate
            ? $"{rate * Year:G6},{background.CountReaching(pair.Rank)}"
            : ",";

    private static string Describe(Background background, TriggerPair pair)
    {
        if (background.FalseAlarmRate(pair.Rank) is not { } rate)
            return "unknown, for there is too little time to slide";

        string slides = Count(background.Slides, "time slide");
        return background.CountReaching(pair.Rank) is > 0 and var louder
            ? $"1 in {Duration(1 / rate)} ({louder} as loud in {slides})"
            : $"below 1 in {Duration(1 / rate)} (an upper bound: none as loud in {slides})";
    }

    private static string Duration(double seconds) => seconds switch
    {
        >= Year => $"{seconds / Year:0.0} years",
        >= Day => $"{seconds / Day:0.0} days",
        >= Hour => $"{seconds / Hour:0.0} hours",
        _ => $"{seconds:0.0} s",
    };
}
