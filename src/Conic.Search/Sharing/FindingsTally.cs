namespace Conic.Search;

/// <summary>Adds up the findings of consecutive segments, and passes their triggers on in GPS time.</summary>
internal sealed class FindingsTally(double startTime, Action<Trigger> take)
{
    public List<Gate> Gates { get; } = [];

    public List<GpsSpan> Spans { get; } = [];

    public SearchWork Work { get; private set; }

    public long TriggerCount { get; private set; }

    public void Add(Findings findings)
    {
        Gates.AddRange(findings.Gates);
        Work = findings.Work.Plus(Work);
        TriggerCount += findings.Triggers.Length;
        foreach (GpsSpan span in findings.Spans)
            span.AppendTo(Spans);
        foreach (Trigger trigger in findings.Triggers)
            take(trigger with { EndTime = startTime + trigger.EndTime });
    }
}
