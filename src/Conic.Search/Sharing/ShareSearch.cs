namespace Conic.Search;

/// <summary>Searches one share, and parcels what it finds by segment, for shards and checkpoints.</summary>
internal static class ShareSearch
{
    /// <summary>
    /// Gives each segment of a share as soon as it is final, which is when the next has been searched. The findings
    /// are the whole run's, bit for bit, so a search that stopped can go on from the first that it did not keep.
    /// </summary>
    public static IEnumerable<Findings> Run(
        SearchPipeline pipeline, StrainSource strain, Share share, IProgress<double>? progress)
    {
        Ledger ledger = pipeline.Ledger;
        Findings? waiting = null;
        SearchWork before = pipeline.Work;
        foreach (int segment in pipeline.Search(strain, share, progress))
        {
            if (waiting is not null)
                yield return WithTriggers(waiting);

            bool isOwn = segment >= share.FirstSegment && segment < share.EndSegment;
            SearchWork after = pipeline.Work;
            waiting = isOwn ? new(segment, [], [.. ledger.Gates], [.. ledger.Spans], after.Since(before)) : null;
            before = after;
            ledger.Gates.Clear();
            ledger.Spans.Clear();
        }

        if (waiting is not null)
            yield return WithTriggers(waiting);

        Findings WithTriggers(Findings findings)
        {
            double end = (findings.Segment + 1.0) * pipeline.Plan.Layout.Step;
            List<Trigger> triggers = [];
            while (ledger.Triggers.TryPeek(out Trigger next) && next.EndTime < end)
                triggers.Add(ledger.Triggers.Dequeue());
            return findings with { Triggers = [.. triggers] };
        }
    }
}
