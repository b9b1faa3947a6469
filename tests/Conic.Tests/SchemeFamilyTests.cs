namespace Conic.Tests;

public sealed class SchemeFamilyTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("base:3", 9, "0 3 6|1 4 7|2 5 8|0 1 2|3 4 5|6 7 8")]
    [InlineData("binary", 7, "0 2 4 6|1 2 5 6|3 4 5 6")]
    [InlineData("binomial:4,2", 6, "0 1 2|0 3 4|1 3 5|2 4 5")]
    [InlineData("binomial:3,1", 3, "0|1|2")]
    [InlineData("sum:2,binomial:3,2", 6, "0 1|0 2|1 2|3 4|3 5|4 5")]
    [InlineData("sum:2,base:2", 8, "0 2|1 3|0 1|2 3|4 6|5 7|4 5|6 7")]
    [InlineData("blocks:2x2", 9, "0 1 3 4|2 5|6 7|8")]
    [InlineData("blocks:2x1x2", 8, "0 1 4 5|2 3 6 7")]
    [InlineData("coarse:3", 7, "1 0 2|4 3 5|6")]
    [InlineData("coarse:3x3", 9, "4 3 5 1 0 2 7 6 8")]
    [InlineData("design:10,6,3", 10, "0 1 2 3 4|0 1 5 6 7|0 2 5 8 9|1 4 7 8 9|2 3 6 7 9|3 4 5 6 8")]
    public void GroupsAreAsDefinedAndSurviveAFile(string name, int count, string expected)
    {
        Scheme scheme = Scheme.Parse(name, count);
        using (var built = ConicBank.Build(Samples.Identity(count), count, scheme))
            built.Save(_folder.File("bank.conic"));
        using var loaded = ConicBank.Load(_folder.File("bank.conic"));

        Assert.Equal(expected, Groups(scheme));
        Assert.Equal(expected, Groups(loaded.Scheme));
        Assert.Equal((name, scheme.Structure.GetType()), (loaded.Scheme.Name, loaded.Scheme.Structure.GetType()));
        int summed = name.StartsWith("coarse", StringComparison.Ordinal) ? 1 : scheme.Group(0).Length;
        Assert.Equal(Math.Sqrt(summed), loaded.ConicNorms[0], 1e-6);
    }

    [Theory]
    [InlineData("base:4", 100, "fits 64 or 256")]
    [InlineData("binary", 8, "fits 7 or 15")]
    [InlineData("binomial:10,4", 200, "fits 210")]
    [InlineData("sum:3,base:2", 16, "fits 12 or 24")]
    [InlineData("binomial:200,100", 8, "more than")]
    [InlineData("blocks:2x2", 8, "grid's shape")]
    [InlineData("base:1", 8, "at least 2")]
    [InlineData("design:6,3,2", 6, "built-in")]
    public void MisfitsAreExplained(string name, int count, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<ArgumentException>(() => Scheme.Parse(name, count)).Message);

    [Fact]
    public void RandomGroupsFollowTheSeed()
    {
        Assert.Equal(Groups(Scheme.Random(50, 8, seed: 1)), Groups(Scheme.Random(50, 8, seed: 1)));
        Assert.NotEqual(Groups(Scheme.Random(50, 8, seed: 1)), Groups(Scheme.Random(50, 8, seed: 2)));
        Assert.Equal(Enumerable.Range(0, 50), Scheme.Random(50, 8).Members.ToArray().Order());
    }

    [Fact]
    public void HugeBinomialSchemesRankWithoutATable()
    {
        var rule = (BinomialStructure)Scheme.Binomial(32, 16).Structure;
        int[] sets = new int[16], next = new int[16];
        for (int template = 0; template < 601_080_389; template += 1_000_003)
        {
            rule.Unrank(template, sets);
            rule.Unrank(template + 1, next);
            Assert.Equal(template, rule.Rank(sets));
            Assert.True(sets.AsSpan().SequenceCompareTo(next) < 0);
        }
    }

    [Fact]
    public void BuiltInDesignsHaveThePapersConstants()
    {
        Assert.Equal(new DesignStructure(3, 4, 1), Scheme.Design(12, 9, 3).Structure);
        Assert.Equal(new DesignStructure(3, 6, 2), Scheme.Design(14, 7, 3).Structure);
    }

    [Theory]
    [InlineData("0 1\n0 2\n1 2")]
    [InlineData("\uFEFF# from one\r\n1, 2,\r\n\r\n 1\t3 # second\r2 3\r\n")]
    public void DesignFilesCountFromZeroOrOne(string text) => Assert.Equal("0 1|0 2|1 2", Groups(ReadDesign(text)));

    [Theory]
    [InlineData("0 1\n1 2", "number of sets, R")]
    [InlineData("0 1\n2", "size, C")]
    [InlineData("0 1\n1 2\n2 3\n3 0", "templates, I")]
    [InlineData("0 1\n2 3", "the same sets")]
    [InlineData("0 1\n2 x", "line 2")]
    [InlineData("", "no sets")]
    public void BrokenDesignsNameTheConstraint(string text, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InvalidDataException>(() => ReadDesign(text)).Message);

    [Theory]
    [InlineData("partition:16", 256, 10)]
    [InlineData("binomial:10,4", 210, 20)]
    [InlineData("binary", 63, 10)]
    [InlineData("base:4", 256, 15)]
    [InlineData("base:2", 64, 10)]
    public void PlannedRatesMatchASimulation(string name, int count, double snr)
    {
        const int Trials = 20_000;
        PlannedScheme plan = new Planner(count, snr, 0.05).Schemes.Single(setting => setting.Name == name);
        Scheme scheme = Scheme.Parse(name, count);
        var random = new Random(1);
        double[] x = new double[count];
        double level = plan.ThresholdSnr * Math.Sqrt(scheme.GroupSize(0)), alarms = 0, found = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            MathNet.Numerics.Distributions.Normal.Samples(random, x, 0, 1);
            alarms += Passes();
            x[trial % count] += snr;
            found += Passes();
        }

        Assert.Equal(0.05, alarms / Trials, 0.0062);
        Assert.Equal(plan.DetectionRate, found / Trials, plan.IsExact ? 0.014 : 0.04);

        int Passes() => Enumerable.Range(0, scheme.GroupCount)
            .Any(group => scheme.Group(group).ToArray().Sum(template => x[template]) > level) ? 1 : 0;
    }

    [Fact]
    public void ThePlannerPicksTheFewestGroupsThatKeepTheRate()
    {
        int fewest = Enumerable.Range(1, 1000).Select(size => (Size: size, Groups: (999 / size) + 1))
            .Where(p => new MaxDistribution(p.Groups, p.Size).DetectionRate(0.01, 20) >= 0.9).Min(p => p.Groups);
        Assert.Equal(fewest, new Planner(1000, 20, 0.01).Strongest(0.9)!.GroupCount);
        Assert.Null(new Planner(1000, 2, 0.01).Strongest(0.9));
    }

    private static string Groups(Scheme scheme) => string.Join(
        '|', Enumerable.Range(0, scheme.GroupCount).Select(group => string.Join(' ', scheme.Group(group).ToArray())));

    private Scheme ReadDesign(string text)
    {
        File.WriteAllText(_folder.File("design.txt"), text);
        return Scheme.Parse($"design:{_folder.File("design.txt")}", 3);
    }
}
