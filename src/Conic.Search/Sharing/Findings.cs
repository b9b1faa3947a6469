namespace Conic.Search;

/// <summary>All that a search has to say about the times that one segment answers for. It is final.</summary>
/// <param name="Segment">The segment's number.</param>
/// <param name="Triggers">
/// In order, with times from the start of the strain: GPS times are coarser, and would not tell the order again.
/// </param>
/// <param name="Gates">The gates, in GPS time.</param>
/// <param name="Spans">The spans searched, in GPS time.</param>
/// <param name="Work">The work on this segment alone.</param>
internal sealed record Findings(int Segment, Trigger[] Triggers, Gate[] Gates, GpsSpan[] Spans, SearchWork Work)
{
    /// <summary>What the whole bank finds in a segment, given what each of its parts found there.</summary>
    public static Findings Join(IReadOnlyList<Findings> parts) => parts[0] with
    {
        Triggers = [.. parts.SelectMany(part => part.Triggers).OrderBy(found => (found.EndTime, found.TemplateId))],
        Work = parts.Select(part => part.Work).Aggregate((sum, work) => sum.Plus(work)),
    };
}
