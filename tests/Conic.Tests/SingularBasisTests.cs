using MathNet.Numerics.Distributions;

namespace Conic.Tests;

public class SingularBasisTests
{
    private const int Length = 300, Count = 400;

    /// <summary>Sinusoids over six cycles of frequency, which span about twice as many dimensions.</summary>
    private static readonly float[] Sinusoids = [.. Enumerable.Range(0, Count * Length)
        .Select(i => 1e-21f * float.SinPi(2 * (20 + 6f * (i / Length) / Count) * (i % Length) / Length))];

    private static float[] Noise(int count, int seed) =>
        [.. Normal.Samples(new Random(seed), 0, 1).Take(count).Select(value => (float)value)];

    [Theory]
    [InlineData(0.9)]
    [InlineData(0.9999)]
    public void ABasisKeepsItsShareOfEveryTemplate(double share)
    {
        using var bank = ConicBank.Build(Sinusoids, Length, Scheme.Partition(Count, 1), new() { KeptShare = share });
        var statistics = new float[Count * Count];
        bank.Evaluate(Sinusoids, statistics);

        double[] kept = [.. Enumerable.Range(0, Count).Select(n => Math.Pow(statistics[n * Count + n], 2)
            / Sinusoids.Skip(n * Length).Take(Length).Sum(value => (double)value * value))];
        Assert.All(kept, value => Assert.InRange(value, share - 2e-6, 1 + 2e-6));
        Assert.Equal(Length, bank.Length);
        Assert.InRange(bank.Rank, 12, share < 0.99 ? 15 : 22);
    }

    [Fact]
    public void ABankInABasisFindsWhatThePlainOneDoesAndSurvivesItsFile()
    {
        using var folder = new TemporaryFolder();
        var scheme = Scheme.Partition(Count, 10);
        using var plain = ConicBank.Build(Sinusoids, Length, scheme);
        ConicBank.BuildFile(folder.File("a.conic"), Read, Length, scheme, new() { KeptShare = 0.99999 });
        using var built = ConicBank.Build(Sinusoids, Length, scheme, new() { KeptShare = 0.99999 });
        built.Save(folder.File("b.conic"));
        Assert.Equal(File.ReadAllBytes(folder.File("a.conic")), File.ReadAllBytes(folder.File("b.conic")));

        using var bank = ConicBank.Load(folder.File("a.conic"));
        float[] segments = Noise(14_000 * Length, 1);
        for (int i = 0; i < Length; i++)
            segments[13_500 * Length + i] += 1e21f * Sinusoids[123 * Length + i];
        float[] expected = new float[14_000 * 40], actual = new float[14_000 * 40];
        plain.Evaluate(segments, expected);
        using var evaluator = new Evaluator(bank, new() { Threads = 2 });
        evaluator.Evaluate(segments, actual);
        Assert.InRange(expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max(), 0, 0.2);

        using Detector reference = new(plain, 1e-7), detector = new(bank, 1e-7);
        Candidate[] wanted = new Candidate[14_000], found = new Candidate[14_000];
        Assert.Equal((1, 1), (reference.Search(segments, wanted), detector.Search(segments, found)));
        Assert.Equal(13_500, found[0].Segment);
        Assert.Equal(wanted[0].Snr, found[0].Snr, 0.02);

        long before = GC.GetAllocatedBytesForCurrentThread();
        detector.Search(segments, found);
        bank.Evaluate(segments, actual);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);

        segments[13_999 * Length + 7] = float.NaN;
        Assert.Contains("row 13999", Assert.Throws<ArgumentException>(() => detector.Search(segments, found)).Message);

        static void Read(int index, Span<double> row)
        {
            for (int i = 0; i < row.Length; i++)
                row[i] = Sinusoids[index * Length + i];
        }
    }
}
