namespace Conic.Search;

/// <summary>Cuts a search into shares of equal cost.</summary>
/// <remarks>It looks only at the shape of the groups, so that every machine comes to the same cut.</remarks>
internal static class ShareRule
{
    /// <summary>Reading, whitening and gating a second of strain, in the units of <see cref="CostModel"/>.</summary>
    private const double Conditioning = 60_000;

    /// <summary>One of <paramref name="count"/> shares, from 0. Those of one range of time are neighbours.</summary>
    public static Share Choose(SearchPlan plan, int segments, int index, int count)
    {
        double[] costs = [.. plan.Families.Select(Cost)];
        int bankParts = Enumerable.Range(1, count).Where(parts => count % parts == 0).MinBy(DearestShare);
        (int timePart, int bankPart) = Math.DivRem(index, bankParts);
        return new Share(Boundary(timePart), Boundary(timePart + 1), bankPart, bankParts);

        int Boundary(long part) => (int)(part * segments / (count / bankParts));

        // A cut in time costs a segment on either side, and a cut of the bank conditions the strain again.
        double DearestShare(int parts) => Math.Min(segments, Math.Ceiling((double)segments / (count / parts)) + 2)
            * (Conditioning + Math.Max(costs.Sum() / parts, costs.Max()));
    }

    /// <summary>The families of a share. They are dealt from the dearest down, each to the lightest part.</summary>
    public static FamilyPlan[] Families(SearchPlan plan, Share share)
    {
        if (share.BankParts == 1)
            return plan.Families;

        var parts = new PriorityQueue<int, (double Load, int Part)>(
            Enumerable.Range(0, share.BankParts).Select(part => (part, (0.0, part))));
        List<FamilyPlan> chosen = [];
        foreach (FamilyPlan family in plan.Families.OrderByDescending(Cost))
        {
            parts.TryDequeue(out int part, out var lightest);
            parts.Enqueue(part, (lightest.Load + Cost(family), part));
            if (part == share.BankPart)
                chosen.Add(family);
        }

        return [.. chosen];
    }

    private static double Cost(FamilyPlan plan) => plan.Filters.Length == 0
        ? CostModel.Flat(plan.Grid, plan.Family.Members.Count())
        : CostModel.Reference(plan.Grid.Rate)
            + plan.Family.Groups.Sum(group => CostModel.Filter(plan.Grid, group.FilterBins));
}
