using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>A group's conic template as it is filtered: with unit norm, on a band of a block's bins.</summary>
/// <param name="FirstBin">The start of the band.</param>
/// <param name="Response">The band's bins.</param>
/// <param name="GatePower">The |z|² above which the members are followed up.</param>
/// <param name="Cost">Nanoseconds per second of noise, follow-ups included.</param>
internal sealed record GroupFilter(int FirstBin, Complex<float>[] Response, float GatePower, double Cost = 0);

/// <summary>A family, ready to be filtered.</summary>
/// <param name="Family">Its templates.</param>
/// <param name="Grid">Its bins.</param>
/// <param name="TopFrequency">Where its last member ends.</param>
/// <param name="Filters">One for each group, or none for the flat method.</param>
internal sealed record FamilyPlan(Family Family, WindowGrid Grid, double TopFrequency, GroupFilter[] Filters)
{
    /// <summary>The bins of a block that the filters read.</summary>
    public int BinsUsed { get; } =
        Filters.Length == 0 ? Grid.BlockBins : Filters.Max(filter => filter.FirstBin + filter.Response.Length);
}

/// <summary>
/// A bank fitted to the noise and the threshold of one search. What each group keeps, and so its gate, is worked out
/// here, so that the recovery holds whatever the bank was compressed for. Immutable.
/// </summary>
internal sealed class SearchPlan
{
    public SearchPlan(
        SearchBank bank, SegmentLayout layout, SignalPower power, double threshold, double recovery,
        FftPlanner fft = default)
    {
        (Bank, Layout, Power, Threshold, Fft) = (bank, layout, power, threshold, fft);
        Grids = [.. bank.Families.Select(family => family.Rate).Distinct()
            .Select(rate => new WindowGrid(rate, bank.WindowBins, power))];

        var gates = new GateRule(threshold, recovery);
        using var response = new BlockResponse(bank.WindowBins, fft);
        List<FamilyPlan> families = [];
        foreach (WindowGrid grid in Grids)
        {
            using var sum = new GroupSum(new RatioSampler(grid, bank.Templates), gates);
            families.AddRange(bank.Families.Where(f => f.Rate == grid.Rate).Select(f => Fit(f, sum, response)));
        }

        Families = [.. families];
    }

    public SearchBank Bank { get; }

    public SegmentLayout Layout { get; }

    public SignalPower Power { get; }

    public double Threshold { get; }

    public FftPlanner Fft { get; }

    /// <summary>One for each rate in use.</summary>
    public WindowGrid[] Grids { get; }

    public FamilyPlan[] Families { get; }

    /// <summary>The cost model's speed-up over the flat method, for this noise and threshold.</summary>
    public double ExpectedSpeedUp => Bank.Options.Method == SearchMethod.Flat ? 1
        : Families.Sum(plan => CostModel.Flat(plan.Grid, plan.Family.Members.Count()))
            / Families.Sum(plan => CostModel.Reference(plan.Grid.Rate) + plan.Filters.Sum(filter => filter.Cost));

    private FamilyPlan Fit(Family family, GroupSum sum, BlockResponse response)
    {
        WindowGrid grid = sum.Sampler.Grid;
        double top = SearchBank.TopFrequency(family.Members.Select(m => Bank.Templates[m.TemplateId]), Bank.Options);
        if (Bank.Options.Method == SearchMethod.Flat)
            return new FamilyPlan(family, grid, top, []);

        sum.Sampler.SetReference(family.ReferenceId);
        var block = new Complex<float>[grid.BlockBins];
        return new FamilyPlan(family, grid, top, Array.ConvertAll(family.Groups, group =>
        {
            sum.Load(group.Members);
            Assessment filter = sum.Assess(group.FilterBins);
            response.Interpolate(sum.Sum, 1 / filter.Norm, block);
            int first = filter.FirstBin * WindowGrid.WindowsPerBlock;
            float gate = (float)(filter.Gate * filter.Gate);
            return new GroupFilter(first, block[first..(first + group.FilterBins)], gate, filter.Cost);
        }));
    }
}
