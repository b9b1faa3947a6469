namespace Conic.Tests;

public class IdentificationTests
{
    [Theory]
    [InlineData("base:4", 64, IdentificationRule.Standard, 0, null)]
    [InlineData("base:4", 64, IdentificationRule.Standard, 1, null)]
    [InlineData("base:4", 64, IdentificationRule.Standard, int.MaxValue, null)]
    [InlineData("base:4", 64, IdentificationRule.FixedLevel, 1, 2.0)]
    [InlineData("base:4", 64, IdentificationRule.RelativeLevel, 1, 0.5)]
    [InlineData("binomial:8,3", 56, IdentificationRule.Standard, 0, null)]
    [InlineData("binomial:8,3", 56, IdentificationRule.Standard, 2, null)]
    public void LabelsAreFollowedUpWhenAllTheirSetsAreKept(
        string name, int count, IdentificationRule rule, int depth, double? level)
    {
        Scheme scheme = Scheme.Parse(name, count);
        var options = new DetectorOptions { Identification = rule, FollowUpGroups = depth, FollowUpLevel = level };
        foreach ((Candidate found, float[] x) in Search(scheme, options))
        {
            float[] sums = scheme.Sums(x);
            float[][] digits = [.. sums.Chunk(4)];
            bool Keeps(int m) => rule switch
            {
                IdentificationRule.FixedLevel => sums[m] >= level || digits[m / 4].Max() < level,
                IdentificationRule.RelativeLevel =>
                    sums[m] >= level * digits.Min(digit => digit.Max()) || sums[m] == digits[m / 4].Max(),
                _ when name == "base:4" => digits[m / 4].Count(other => other > sums[m]) <= depth,
                _ => sums.Count(other => other > sums[m]) < 3 + depth,
            };
            int[] kept = [.. Enumerable.Range(0, count).Where(
                n => Enumerable.Range(0, sums.Length).All(m => !scheme.Group(m).Contains(n) || Keeps(m)))];

            Assert.Equal(kept.MaxBy(n => x[n]), found.TemplateId);
            Assert.Equal(x[found.TemplateId], found.Snr);
            Assert.Equal(sums.Length + (depth == 0 ? 0 : kept.Length), found.Evaluations);
        }
    }

    [Theory]
    [InlineData("binary", 15)]
    [InlineData("design:12,9,3", 12)]
    [InlineData("sum:3,base:2", 24)]
    [InlineData("sum:2,binomial:5,2", 20)]
    [InlineData("partition:1", 5)]
    public void WithoutNoiseTheLabelAloneNamesEveryTemplate(string name, int count)
    {
        Scheme scheme = Scheme.Parse(name, count);
        using var bank = ConicBank.Build(Samples.Identity(count), count, scheme);
        using var detector = new Detector(bank, new Threshold(0), new() { FollowUpGroups = 0 });
        Assert.Equal(
            Enumerable.Range(0, count).Select(n => (n, scheme.GroupCount)),
            detector.Search(Samples.Identity(count), count).Select(found => (found.TemplateId, found.Evaluations)));
    }

    [Fact]
    public void BisectionFollowsTheLouderHalfAtOneEvaluationALevel()
    {
        var options = new DetectorOptions { Identification = IdentificationRule.Bisection };
        foreach ((Candidate found, float[] x) in Search(Scheme.Partition(39, 13), options))
        {
            int[] left = Enumerable.Range(0, 39).Chunk(13).MaxBy(group => group.Sum(n => x[n]));
            int levels = 0;
            for (; left.Length > 1; levels++)
                left = new[] { left[..(left.Length / 2)], left[(left.Length / 2)..] }.MaxBy(h => h.Average(n => x[n]));
            Assert.Equal((left[0], 3 + levels), (found.TemplateId, found.Evaluations));
            Assert.Equal(x[left[0]], found.Snr, 1e-5);
        }
    }

    [Theory]
    [InlineData("partition:4", DetectionStatistic.Max, IdentificationRule.Standard)]
    [InlineData("partition:4", DetectionStatistic.Marginalized, IdentificationRule.Bisection)]
    [InlineData("base:4", DetectionStatistic.Optimal, IdentificationRule.Standard)]
    public void ASignalOfTwoTemplatesIsNamedWithoutAllocating(
        string name, DetectionStatistic statistic, IdentificationRule rule)
    {
        using var bank = ConicBank.Build(Samples.Identity(16), 16, Scheme.Parse(name, 16));
        var options = new DetectorOptions { Statistic = statistic, Identification = rule, SignalDimensions = 2 };
        using var detector = new Detector(bank, new Threshold(1), options);
        float[] segment = new float[16];
        (segment[2], segment[9]) = (6, 8);
        var (found, components) = (new Candidate[1], new SignalComponent[2]);
        detector.Search(segment, found, components);
        long before = GC.GetAllocatedBytesForCurrentThread();
        detector.Search(segment, found, components);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal([new(9, 8), new(2, 6)], components);
        Assert.Equal((10f, 4f), (found[0].IdentifiedSnr, found[0].DetectionSnr));
    }

    /// <summary>Searches noise with an orthonormal bank, so that each segment is its own x_n.</summary>
    private static IEnumerable<(Candidate, float[])> Search(Scheme scheme, DetectorOptions options)
    {
        const int Segments = 100;
        int count = scheme.TemplateCount;
        float[] noise = Samples.Noise(Segments * count, 7);
        using var bank = ConicBank.Build(Samples.Identity(count), count, scheme);
        options = options with { Statistic = DetectionStatistic.Max };
        using var detector = new Detector(bank, new Threshold(-1e9), options);
        Candidate[] found = detector.Search(noise, Segments);
        Assert.Equal(Segments, found.Length);
        return found.Zip(noise.Chunk(count));
    }
}
