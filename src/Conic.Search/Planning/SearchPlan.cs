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
        FftPlanner fft = default, int threads = 1, Waveform[]? waveforms = null)
    {
        (Waveforms, Measures) = (waveforms ?? bank.Waveforms, new TemplateMeasure[bank.Templates.Count]);
        (Bank, Layout, Power, Threshold, Fft) = (bank, layout, power, threshold, fft);
        Grids = [.. bank.Families.Select(family => family.Rate).Distinct()
            .Select(rate => new WindowGrid(rate, bank.WindowBins, power))];

        var gates = new GateRule(threshold, recovery);
        LargestGroup = bank.Families.Max(family => family.Groups.Max(group => group.Members.Length));
        var families = new FamilyPlan[bank.Families.Length];
        foreach (WindowGrid grid in Grids)
        {
            Parallel.For(
                0, families.Length, new ParallelOptions { MaxDegreeOfParallelism = threads },
                () => new GroupSum(new RatioSampler(grid, Waveforms, Measures), gates),
                (i, _, sum) =>
                {
                    if (bank.Families[i].Rate == grid.Rate)
                        families[i] = Fit(bank.Families[i], sum);
                    return sum;
                },
                sum => sum.Dispose());
        }

        // The largest first, so that threads end together.
        Families = [.. families.OrderByDescending(family => family.Family.Groups.Length)];
    }

    /// <summary>The most members that a group has.</summary>
    public int LargestGroup { get; }

    public SearchBank Bank { get; }

    /// <summary>
    /// The members' waveforms: the bank's, or the same with a later start. References are always the bank's.
    /// </summary>
    public Waveform[] Waveforms { get; }

    public TemplateMeasure[] Measures { get; }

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

    private FamilyPlan Fit(Family family, GroupSum sum)
    {
        WindowGrid grid = sum.Sampler.Grid;
        double top = SearchBank.TopFrequency(family.Members.Select(m => Waveforms[m.TemplateId]), Bank.Options);
        foreach (Member member in family.Members)
            sum.Sampler.Measure(member.TemplateId);
        if (Bank.Options.Method == SearchMethod.Flat)
            return new FamilyPlan(family, grid, top, []);

        sum.Sampler.SetReference(Bank.Waveforms[family.ReferenceId]);
        using var response = new BlockResponse(grid.Bins);
        var block = new Complex<float>[grid.BlockBins];
        return new FamilyPlan(family, grid, top, Array.ConvertAll(family.Groups, group =>
        {
            sum.Load(group.Members, grid.BinsFor(group.FilterBins));
            Assessment filter = sum.Assess(group.FilterBins);
            response.Interpolate(sum.Sum, 1 / filter.Norm, block);
            int first = filter.FirstBin * WindowGrid.WindowsPerBlock;
            float gate = (float)(filter.Gate * filter.Gate);
            return new GroupFilter(first, block[first..(first + group.FilterBins)], gate, filter.Cost);
        }));
    }
}
