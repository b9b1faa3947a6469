namespace Conic;

/// <summary>The inner scheme's shortlist, in the part of a direct sum that holds the likeliest template.</summary>
internal sealed class DirectSumShortlist(int parts, Scheme inner, Shortlist withinPart) : Shortlist
{
    private readonly DirectSumStatistic _likelihood = new(parts, inner.GroupCount, OptimalStatistic.For(inner));

    public override int List(ReadOnlySpan<float> raw, ReadOnlySpan<float> weighted, Span<int> templates)
    {
        int part = _likelihood.BestPart(raw), groups = inner.GroupCount;
        int count = withinPart.List(raw.Slice(part * groups, groups), weighted.Slice(part * groups, groups), templates);
        foreach (ref int template in templates[..count])
            template += part * inner.TemplateCount;
        return count;
    }
}
