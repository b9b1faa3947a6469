using Conic.Kernels;

namespace Conic.Search;

/// <summary>Aligns and weights the members of one group, and picks its band. Serves one thread at a time.</summary>
internal sealed class GroupFitter(GroupSum sum, SearchMethod method)
{
    private const int AlignmentRounds = 2, WeightingRounds = 8;

    // A member's chance of being missed falls about as e^(−Sharpness·r), and the best weights are in that proportion.
    private const float Sharpness = 25, Damping = 0.2f;

    /// <summary>The cost of one member by the flat method.</summary>
    public double FlatCost => CostModel.Filter(Grid, Grid.BlockBins);

    private WindowGrid Grid => sum.Sampler.Grid;

    /// <summary>Fits <paramref name="members"/>, of which the first is the most central, in place.</summary>
    public (Group Group, double Cost) Fit(Member[] members)
    {
        for (int i = 0; i < members.Length; i++)
            members[i] = members[i] with { Weight = i == 0 ? 1 : 0 };
        sum.Load(members, Grid.Bins);
        Align(members);

        if (method == SearchMethod.Conic && members.Length > 1)
        {
            for (int i = 0; i < members.Length; i++)
                members[i] = members[i] with { Weight = 1f / members.Length };
            for (int round = 0; round < AlignmentRounds; round++)
            {
                sum.Add(members);
                Align(members);
            }

            members = Weight(members);
        }

        sum.Add(members);
        var (filterBins, cost) = CheapestBand();
        return (new Group(members, filterBins), cost);
    }

    /// <summary>Shifts each member in time and phase to match the sum best.</summary>
    private void Align(Member[] members)
    {
        for (int i = 0; i < members.Length; i++)
        {
            var (shift, match) = CorrelationPeak.Climb(sum.Weighted, sum.Row(i), start: 0);
            Phasors.Rotate(sum.Row(i), match.Phase / MathF.Tau, -shift, sum.Row(i));
            members[i] = members[i] with
            {
                Delay = members[i].Delay - shift / Grid.Spacing,
                Phase = members[i].Phase + match.Phase,
            };
        }
    }

    /// <summary>Moves weight to the members that the sum keeps worst, and returns the cheapest weights seen.</summary>
    private Member[] Weight(Member[] members)
    {
        sum.Add(members);
        int filterBins = CheapestBand().FilterBins;
        (Member[] best, double leastCost) = (members, double.PositiveInfinity);
        var weights = new float[members.Length];
        for (int round = 0; round < WeightingRounds; round++)
        {
            if (sum.Assess(filterBins).Cost is var cost && cost < leastCost)
                (best, leastCost) = ([.. members], cost);

            for (int i = 0; i < members.Length; i++)
                weights[i] = MathF.Pow(members[i].Weight, 1 - Damping) * MathF.Exp(-Damping * Sharpness * sum.Kept(i));
            float total = weights.Sum();
            for (int i = 0; i < members.Length; i++)
                members[i] = members[i] with { Weight = weights[i] / total };
            sum.Add(members);
        }

        return best;
    }

    private (int FilterBins, double Cost) CheapestBand()
    {
        (int FilterBins, double Cost) best = (0, double.PositiveInfinity);
        for (int bins = Grid.BlockBins / 32; bins <= Grid.BlockBins; bins *= 2)
        {
            if (CostModel.Filter(Grid, bins) >= best.Cost)
                break;
            if (sum.Assess(bins).Cost is var cost && cost < best.Cost)
                best = (bins, cost);
        }

        return best;
    }
}
