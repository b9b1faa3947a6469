namespace Conic.Search;

/// <summary>The offline stage: templates to families, and each family to groups.</summary>
internal static class BankCompressor
{
    private const int WindowBins = 512;

    public static SearchBank Compress(
        Template[] templates, NoiseCurve noise, CompressionOptions options, IProgress<double>? progress)
    {
        var power = SignalPower.Of(noise, options.LowFrequency, SearchBank.TopFrequency(templates, options));
        var gates = new GateRule(options.SnrThreshold, options.Recovery);
        Family[] families = [.. FamilyFinder.Find(templates, WindowBins, power)];
        var grids = families.Select(family => family.Rate).Distinct()
            .ToDictionary(rate => rate, rate => new WindowGrid(rate, WindowBins, power));

        int done = 0;
        Parallel.For(0, families.Length, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, i =>
        {
            var space = new MatchSpace(templates, families[i], power);
            families[i] = families[i] with { Groups = Groups(families[i], space) };
            progress?.Report((double)Interlocked.Add(ref done, space.Members.Length) / templates.Length);
        });
        return new SearchBank(templates, options, WindowBins, families);

        Group[] Groups(Family family, MatchSpace space)
        {
            WindowGrid grid = grids[family.Rate];
            if (options.Method == SearchMethod.Flat)
                return Array.ConvertAll(space.Members, member => new Group([member], grid.BlockBins));

            using var sum = new GroupSum(new RatioSampler(grid, templates), gates);
            sum.Sampler.SetReference(family.ReferenceId);
            return new FamilyGrouper(space, new GroupFitter(sum, options.Method)).Split();
        }
    }
}
