namespace Conic.Search;

/// <summary>Splits one family into the groups that make its search cheapest.</summary>
internal sealed class FamilyGrouper(MatchSpace space, GroupFitter fitter, WindowCentring centring)
{
    private const double FirstSize = 12, SizeStep = 1.4;

    /// <summary>A group's ratios should fit in the second-level cache.</summary>
    private const int LargestMeanSize = 256;

    private readonly int[] _all = [.. Enumerable.Range(0, space.Members.Length)];

    /// <summary>The groups, and their cost per second of noise.</summary>
    public (Group[] Groups, double Cost) Split()
    {
        List<Fitted> first = Fit(_all, GroupsOfSize(FirstSize)), best = Improve(first, SizeStep);
        if (best == first)
            best = Improve(first, 1 / SizeStep);
        best = [.. best.SelectMany(HalveWhileCheaper).SelectMany(HalveUntilHeld)];
        return ([.. best.Select(fitted => centring.Centre(fitted.Group))], Cost(best));
    }

    private static double Cost(List<Fitted> groups) => groups.Sum(fitted => fitted.Cost);

    private int GroupsOfSize(double size) => (int)Math.Clamp(Math.Ceiling(_all.Length / size), 1, _all.Length);

    /// <summary>Changes the mean group size by <paramref name="step"/> for as long as that pays.</summary>
    private List<Fitted> Improve(List<Fitted> best, double step)
    {
        for (double size = FirstSize * step; size is > 1 / SizeStep and <= LargestMeanSize; size *= step)
        {
            if (GroupsOfSize(size) == GroupsOfSize(size / step))
                continue;

            List<Fitted> next = Fit(_all, GroupsOfSize(size));
            if (Cost(next) >= Cost(best))
                break;
            best = next;
        }

        return best;
    }

    /// <summary>Banks are uneven, and where one is sparse, the family's mean size is too large.</summary>
    /// <remarks>A group whose gate lets most noise through may need several halvings before any pays.</remarks>
    private List<Fitted> HalveWhileCheaper(Fitted group)
    {
        bool isLeaky = group.Cost > 2 * fitter.FlatCost;
        if (Fit(group.Indices, 2) is not { Count: 2 } halves || (Cost(halves) >= group.Cost && !isLeaky))
            return [group];

        List<Fitted> parts = [.. halves.SelectMany(HalveWhileCheaper)];
        return Cost(parts) < group.Cost ? parts : [group];
    }

    private IEnumerable<Fitted> HalveUntilHeld(Fitted group) =>
        centring.Holds(group.Group) ? [group]
        : Fit(group.Indices, 2) is { Count: 2 } halves ? halves.SelectMany(HalveUntilHeld)
        : group.Indices.SelectMany(index => Fit([index], 1));

    private List<Fitted> Fit(int[] members, int count) => space.Cluster(members, count).ConvertAll(cluster =>
    {
        var (group, cost) = fitter.Fit(Array.ConvertAll(cluster, i => space.Members[i]));
        return new Fitted(cluster, group, cost);
    });

    private sealed record Fitted(int[] Indices, Group Group, double Cost);
}
