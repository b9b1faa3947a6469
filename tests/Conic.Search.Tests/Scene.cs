namespace Conic.Search.Tests;

/// <summary>A small dense bank, and simulated strain to search with it.</summary>
internal static class Scene
{
    public const double Start = 1e9;

    public static readonly NoiseCurve Noise = DesignNoise.AdvancedLigo();

    public static readonly CompressionOptions Options = new() { Approximant = Approximant.TaylorF2 };

    public static readonly Template[] Templates = [.. Binaries(600, seed: 1)];

    public static readonly SearchBank Conic = Compress(SearchMethod.Conic);
    public static readonly SearchBank Coarse = Compress(SearchMethod.Coarse);
    public static readonly SearchBank Flat = Compress(SearchMethod.Flat);

    public static IEnumerable<Template> Binaries(int count, int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        for (int i = 0; i < count; i++)
        {
            double ratio = Between(1, 3), lighter = Between(5, 5.5) / new Template(ratio, 1).ChirpMass;
            yield return new Template(ratio * lighter, lighter, Between(-0.5, 0.5), Between(-0.5, 0.5));
        }
    }

    public static StrainSource Strain(double seconds, int seed, params Injection[] signals) =>
        new InjectedStrain(new GaussianNoise(Noise, 2048, seconds, seed, Start), signals, Noise, 30);

    public static Trigger[] Search(SearchBank bank, StrainSource strain, SearchOptions options = null) =>
        Search(bank, strain, out _, options);

    public static Trigger[] Search(
        SearchBank bank, StrainSource strain, out SearchWork work, SearchOptions options = null)
    {
        using var search = new StrainSearch(bank, Noise, strain.SampleRate, strain.StartTime, options);
        Trigger[] triggers = [.. search.Run(strain)];
        work = search.Work;
        return triggers;
    }

    public static List<Trigger> TakeAll(this StrainSearch search)
    {
        List<Trigger> triggers = [];
        while (search.TryTake(out Trigger trigger))
            triggers.Add(trigger);
        return triggers;
    }

    private static SearchBank Compress(SearchMethod method) =>
        SearchBank.Compress(Templates, Noise, Options with { Method = method });
}
