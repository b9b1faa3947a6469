namespace Conic.Search;

/// <summary>What a search has found within the segments that it reports on: triggers, gates and spans.</summary>
/// <param name="layout">How the strain is cut.</param>
/// <param name="gaps">The strain's gaps, as far as it has been read.</param>
/// <param name="startTime">The GPS time of its first sample.</param>
internal sealed class Ledger(SegmentLayout layout, GapFinder gaps, double startTime)
{
    /// <summary>The times to report on, in seconds from the start of the strain.</summary>
    private (double Start, double End) _range = (0, double.PositiveInfinity);

    /// <summary>The peaks that wait to be decided.</summary>
    public PeakClusters Peaks { get; } = new();

    /// <summary>The triggers that are final, with times from the start of the strain.</summary>
    public Queue<Trigger> Triggers { get; } = new(1024);

    /// <summary>In GPS time.</summary>
    public List<Gate> Gates { get; } = new(256);

    public List<GpsSpan> Spans { get; } = new(256);

    /// <summary>Forgets everything, and reports on a range of segments from now on.</summary>
    public void StartOver(int firstSegment, int endSegment)
    {
        _range = ((double)firstSegment * layout.Step, (double)endSegment * layout.Step);
        Peaks.Clear();
        Triggers.Clear();
        Gates.Clear();
        Spans.Clear();
    }

    /// <summary>Enters a segment whose peaks are in, and decides those that no later segment can overshadow.</summary>
    public void Record(Segment segment)
    {
        double from = segment.Start, to = from + layout.Step;
        if (IsInRange(from))
        {
            foreach (Gate gate in segment.Gates)
                Gates.Add(gate with { Time = startTime + gate.Time });
            foreach ((double start, double end) in gaps.SpansWithin(from, to))
                new GpsSpan(startTime + Math.Max(start, from), startTime + Math.Min(end, to)).AppendTo(Spans);
        }

        Decide(to - layout.Slack);
    }

    /// <summary>Decides the peaks that are left, after the last segment.</summary>
    public void Close() => Decide(double.PositiveInfinity);

    private bool IsInRange(double time) => time >= _range.Start && time < _range.End;

    private void Decide(double horizon)
    {
        foreach (Trigger trigger in Peaks.Decide(horizon))
        {
            if (IsInRange(trigger.EndTime) && !gaps.SpansWithin(trigger.EndTime, trigger.EndTime).IsEmpty)
                Triggers.Enqueue(trigger);
        }
    }
}
