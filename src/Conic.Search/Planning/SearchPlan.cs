using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// A bank fitted to the noise and the threshold of one search. What each group keeps, and so its gate, is worked out
/// here, so that the recovery holds whatever the bank was compressed for. Immutable.
/// </summary>
internal sealed class SearchPlan
{
    public SearchPlan(
        SearchBank bank, Waveform[] waveforms, SegmentLayout layout, SignalPower power, SearchOptions options)
    {
        (Bank, Waveforms, Layout, Power, Fft) = (bank, waveforms, layout, power, options.Planner);
        Threshold = options.SnrThreshold ?? bank.Options.SnrThreshold;
        Measures = new TemplateMeasure[bank.TemplateCount];
        Grids = [.. bank.Families.Select(family => family.Rate).Distinct()
            .Select(rate => new WindowGrid(rate, bank.WindowBins, power))];
        LargestGroup = bank.Families.Max(family => family.Groups.Max(group => group.Members.Length));

        // The largest first, so that threads end together, here and in each segment.
        Families = FitAll(
            [.. bank.Families.OrderByDescending(family => family.Groups.Length)],
            new GateRule(Threshold, options.Recovery ?? bank.Options.Recovery), options.Threads);
    }

    /// <summary>The most members that a group has.</summary>
    public int LargestGroup { get; }

    public SearchBank Bank { get; }

    /// <summary>
    /// The members' waveforms: the bank's, or the same with a later start. References are always the bank's.
    /// </summary>
    public Waveform[] Waveforms { get; }

    /// <summary>Those that start later than the bank says.</summary>
    public IEnumerable<LateStart> Shortened =>
        Waveforms.Where((waveform, id) => waveform != Bank.Waveforms[id]).Cast<LateStart>();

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

    private FamilyPlan[] FitAll(Family[] families, GateRule gates, int threads)
    {
        var plans = new FamilyPlan[families.Length];
        var sums = new GroupSum?[threads, Grids.Length];
        try
        {
            ParallelLoop.For(families.Length, threads, (thread, i) =>
            {
                int at = Array.FindIndex(Grids, grid => grid.Rate == families[i].Rate);
                GroupSum sum = sums[thread, at] ??= new(new RatioSampler(Grids[at], Waveforms, Measures), gates);
                plans[i] = Fit(families[i], sum);
            });
            return plans;
        }
        finally
        {
            foreach (GroupSum? sum in sums)
                sum?.Dispose();
        }
    }

    private FamilyPlan Fit(Family family, GroupSum sum)
    {
        WindowGrid grid = sum.Sampler.Grid;
        double top = BankWaveforms.TopFrequency(family.Members.Select(m => Waveforms[m.TemplateId]), Bank.Options);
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
