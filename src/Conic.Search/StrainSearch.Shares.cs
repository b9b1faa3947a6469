namespace Conic.Search;

public sealed partial class StrainSearch
{
    internal SegmentLayout Layout => _plan.Layout;

    /// <summary>One of <paramref name="count"/> shares of equal cost, from 0.</summary>
    internal Share ShareOf(StrainSource strain, int index, int count) =>
        ShareRule.Choose(_plan, SegmentCount(strain), index, count);

    /// <summary>
    /// Gives each segment of a share as soon as it is final, which is when the next has been searched. The findings
    /// are the whole run's, bit for bit, so a search that stopped can go on from the first that it did not keep.
    /// </summary>
    internal IEnumerable<Findings> RunShare(StrainSource strain, Share share, IProgress<double>? progress = null)
    {
        Findings? waiting = null;
        SearchWork before = Work;
        FamilyPlan[] families = ShareRule.Families(_plan, share);
        foreach (int segment in SearchRange(
            strain, share.FirstSegment, share.EndSegment, families, progress, CancellationToken.None))
        {
            if (waiting is not null)
                yield return WithTriggers(waiting);

            bool isOwn = segment >= share.FirstSegment && segment < share.EndSegment;
            waiting = isOwn ? new Findings(segment, [], [.. _gates], [.. _spans], Work.Since(before)) : null;
            before = Work;
            _gates.Clear();
            _spans.Clear();
        }

        if (waiting is not null)
            yield return WithTriggers(waiting);
    }

    private Findings WithTriggers(Findings findings)
    {
        double end = (findings.Segment + 1.0) * _plan.Layout.Step;
        List<Trigger> triggers = [];
        while (_triggers.TryPeek(out Trigger next) && next.EndTime < end)
            triggers.Add(_triggers.Dequeue());
        return findings with { Triggers = [.. triggers] };
    }
}
