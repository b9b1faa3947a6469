using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary>What a search found and the work that it took, in a few lines.</summary>
internal sealed class SearchSummary(SearchBank bank)
{
    private long _count;
    private Trigger _loudest;

    public void Add(in Trigger trigger)
    {
        _count++;
        if (trigger.Snr > _loudest.Snr)
            _loudest = trigger;
    }

    public void Print(TextWriter text, StrainSource strain, SearchWork work)
    {
        double seconds = strain.Duration - 2 * Whitener.Padding;
        text.WriteLine($"Searched {seconds:0.###} s with {Wording.Count(bank.Templates.Count, "template")}: "
            + $"{Wording.Count(work.FullLengthFilters, "full-length filter")} "
            + $"({Wording.Count(bank.GroupCount, GroupNoun)} and {Wording.Count(bank.Families.Length, "reference chirp")}) "
            + $"and {Wording.Count(work.FollowUps, "local follow-up")}.");
        if (work.SecondsFilteredFlat > 0)
        {
            text.WriteLine(
                $"Loud stretches were filtered member by member, for {work.SecondsFilteredFlat:0} template-seconds "
                + $"of {bank.Templates.Count * seconds:0}.");
        }

        text.WriteLine(
            _count == 0 ? "No triggers." : $"{Wording.Count(_count, "trigger")}. The loudest: {Describe(_loudest)}.");
    }

    private string GroupNoun => bank.Options.Method switch
    {
        SearchMethod.Conic => "conic template",
        SearchMethod.Coarse => "central member",
        _ => "template",
    };

    private string Describe(in Trigger trigger) =>
        $"SNR {trigger.Snr:F2} at {trigger.EndTime:F4}, template {trigger.TemplateId}, "
        + $"chirp mass {bank.Templates[trigger.TemplateId].ChirpMass:G5}";
}
