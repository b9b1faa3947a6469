namespace Conic.Search;

/// <summary>Adds up the findings of consecutive segments, and passes their triggers on in GPS time.</summary>
internal sealed class FindingsTally(double startTime, Action<Trigger> take)
{
    public List<Gate> Gates { get; } = [];

    public List<GpsSpan> Spans { get; } = [];

    public SearchWork Work { get; private set; }

    public long TriggerCount { get; private set; }

    /// <summary>Adds a span to a list, as part of the last one if the two touch.</summary>
    public static void Extend(List<GpsSpan> spans, GpsSpan span)
    {
        if (spans.Count > 0 && spans[^1].End == span.Start)
            spans[^1] = spans[^1] with { End = span.End };
        else if (span.Duration > 0)
            spans.Add(span);
    }

    public void Add(Findings findings)
    {
        Gates.AddRange(findings.Gates);
        Work = findings.Work.Plus(Work);
        TriggerCount += findings.Triggers.Length;
        foreach (GpsSpan span in findings.Spans)
            Extend(Spans, span);
        foreach (Trigger trigger in findings.Triggers)
            take(trigger with { EndTime = startTime + trigger.EndTime });
    }
}
