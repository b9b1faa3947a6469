namespace Conic.Search;

/// <summary>The offline stage: a window's size, then templates to families, and each family to groups.</summary>
internal sealed class BankCompressor(
    Template[] templates, Waveform[] waveforms, NoiseCurve noise, CompressionOptions options)
{
    private const int PilotFamilies = 6;

    private readonly SignalPower _power =
        SignalPower.Of(noise, options.LowFrequency, BankWaveforms.TopFrequency(waveforms, options));

    private readonly TemplateMeasure[] _measures = new TemplateMeasure[templates.Length];
    private readonly GateRule _gates = new(options.SnrThreshold, options.Recovery);
    private readonly Dictionary<(int Rate, int Bins), WindowGrid> _grids = [];

    public SearchBank Compress(IProgress<double>? progress)
    {
        var (windowBins, ungrouped) = ChooseWindow();
        var (families, cost) = Group(ungrouped, windowBins, progress);
        double flat = families.Sum(family => CostModel.Flat(Grid(family, windowBins), family.Members.Count()));
        return new SearchBank(
            templates, waveforms, options, windowBins, families, flat / (cost + References(families)));
    }

    private static double References(Family[] families) => families.Sum(family => CostModel.Reference(family.Rate));

    /// <summary>
    /// A longer window needs fewer references, and makes the groups dearer. A few families show how much.
    /// </summary>
    private (int Bins, Family[] Families) ChooseWindow()
    {
        int bins = WindowGrid.Sizes[0];
        Family[] families = FamilyFinder.Find(waveforms, bins, options.LowFrequency);
        Family[] pilot = [.. families.Where((_, i) => i % Math.Max(families.Length / PilotFamilies, 1) == 0)];
        double scale = (double)templates.Length / pilot.Sum(family => family.Members.Count());
        double groups = scale * Group(pilot, bins, progress: null).Cost;
        double growth = options.Method == SearchMethod.Flat ? CostModel.FlatGrowth : CostModel.GroupGrowth;

        foreach (int longer in WindowGrid.Sizes.Skip(1))
        {
            Family[] fewer = FamilyFinder.Find(waveforms, longer, options.LowFrequency);
            if (References(fewer) + growth * groups >= References(families) + groups)
                break;
            (bins, families, groups) = (longer, fewer, growth * groups);
        }

        return (bins, families);
    }

    private (Family[] Families, double Cost) Group(Family[] families, int windowBins, IProgress<double>? progress)
    {
        var grouped = new Family[families.Length];
        var costs = new double[families.Length];
        int done = 0;
        ParallelLoop.For(families.Length, options.Threads, (_, i) =>
        {
            (Group[] groups, costs[i]) = Group(families[i], Grid(families[i], windowBins));
            grouped[i] = families[i] with { Groups = groups };
            progress?.Report((double)Interlocked.Add(ref done, families[i].Members.Count()) / templates.Length);
        });
        return (grouped, costs.Sum());
    }

    private (Group[] Groups, double Cost) Group(Family family, WindowGrid grid)
    {
        var space = new MatchSpace(waveforms, family, _power);
        var centring = new WindowCentring(
            waveforms, family.ReferenceId, new WindowReach(grid.Rate, grid.Bins, options.LowFrequency));
        if (options.Method == SearchMethod.Flat)
        {
            Group[] singles =
                Array.ConvertAll(space.Members, member => centring.Centre(new([member], grid.BlockBins)));
            return (singles, singles.Length * CostModel.Filter(grid, grid.BlockBins));
        }

        using var sum = new GroupSum(new RatioSampler(grid, waveforms, _measures), _gates);
        sum.Sampler.SetReference(waveforms[family.ReferenceId]);
        foreach (Member member in space.Members)
            sum.Sampler.Measure(member.TemplateId);
        return new FamilyGrouper(space, new GroupFitter(sum, options.Method), centring).Split();
    }

    private WindowGrid Grid(Family family, int bins)
    {
        lock (_grids)
        {
            return _grids.TryGetValue((family.Rate, bins), out WindowGrid? grid)
                ? grid
                : _grids[(family.Rate, bins)] = new WindowGrid(family.Rate, bins, _power);
        }
    }
}
