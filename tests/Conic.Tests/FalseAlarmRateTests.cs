using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Conic.Tests;

public class FalseAlarmRateTests
{
    [Theory]
    [InlineData(0.9)]
    [InlineData(0.01)]
    [InlineData(1e-6)]
    public void AnOrthogonalPartitionHasTheClosedFormThreshold(double rate)
    {
        using var bank = ConicBank.Build(Samples.Identity(256), 256, Scheme.Partition(256, 16));
        using Detector normalized = new(bank, rate);
        using Detector raw = new(bank, rate, new() { Statistic = DetectionStatistic.Max });
        double expected = Normal.InvCDF(0, 1, Math.Pow(1 - rate, 1.0 / 16));
        Assert.Equal(expected, normalized.Threshold.Value, 1e-7);
        Assert.Equal(4 * expected, raw.Threshold.Value, 1e-7);
        Assert.Equal(0, raw.Threshold.StandardError);
    }

    [Theory]
    [InlineData(DetectionStatistic.NormalizedMax, true)]
    [InlineData(DetectionStatistic.Max, true)]
    [InlineData(DetectionStatistic.Max, false)]
    public void PlainSimulationMeasuresTheRateAskedFor(DetectionStatistic statistic, bool correlated)
    {
        const int Length = 48, Batch = 1000, Trials = 300_000;
        using ConicBank bank = correlated
            ? ConicBank.Build(Samples.Sinusoids(300, Length), Length, Scheme.Partition(300, 7))
            : ConicBank.Build(Samples.Identity(Length), Length, Scheme.Partition(Length, 29));
        double[] rates = [0.999, 0.3, 0.02, 1e-3];
        Detector[] detectors = [.. rates.Select(rate => new Detector(bank, rate, new() { Statistic = statistic }))];

        var random = new Random(5);
        float[] noise = new float[Batch * Length];
        var candidates = new Candidate[Batch];
        double[] alarms = new double[rates.Length];
        for (int batch = 0; batch < Trials / Batch; batch++)
        {
            Samples.Fill(noise, random);
            for (int i = 0; i < rates.Length; i++)
                alarms[i] += detectors[i].Search(noise, candidates);
        }

        foreach ((double rate, Detector detector, double count) in rates.Zip(detectors, alarms))
        {
            Assert.InRange(detector.Threshold.RelativeRateError, 0, 0.01);
            double countingError = Math.Sqrt(rate * (1 - rate) / Trials);
            double error = double.Hypot(countingError, rate * detector.Threshold.RelativeRateError);
            Assert.Equal(rate, count / Trials, 4 * error);
        }
    }

    [Theory]
    [InlineData(0.1, 1e-3)]
    [InlineData(0.5, 1e-6)]
    [InlineData(0.9, 1e-6)]
    [InlineData(0.99, 1e-12)]
    public void RareRatesMatchQuadratureForEquallyCorrelatedTemplates(double overlap, double rate)
    {
        using ConicBank bank = EquallyCorrelated(200, overlap);
        Threshold threshold = new Detector(bank, rate).Threshold;
        Assert.InRange(threshold.RelativeRateError, 1e-5, 0.01);
        Assert.Equal(1, TrueRate(200, overlap, threshold.Value) / rate, 4 * threshold.RelativeRateError);
    }

    [Fact]
    public void TheStatedErrorIsTheScatterBetweenSeeds()
    {
        using ConicBank bank = EquallyCorrelated(20, 0.8);
        Threshold For(int seed) => new Detector(bank, 1e-5, new() { Seed = seed }).Threshold;
        Threshold[] thresholds = [.. Enumerable.Range(0, 25).Select(For)];

        double truth = FindRoots.OfFunction(level => Math.Log(TrueRate(20, 0.8, level) / 1e-5), 4, 6);
        double scatter = Math.Sqrt(thresholds.Average(each => Math.Pow((each.Value - truth) / each.StandardError, 2)));
        Assert.InRange(scatter, 0.6, 1.5);
        Assert.Equal(thresholds[3], For(3));
    }

    [Theory]
    [InlineData(1e-6, new[] { 500 })]
    [InlineData(1e-100, new[] { 3, 1 })]
    [InlineData(1e-6, new[] { 5000, 1, 1 })]
    [InlineData(1e-4, new[] { 1, 6000, 1, 80, 2, 1, 700 })]
    public void CopiesOfATemplateCountAsOneAndHideNoLoneTemplate(double rate, int[] copies)
    {
        int[] axes = [.. copies.SelectMany((count, axis) => Enumerable.Repeat(axis, count))];
        float[] templates = Samples.Rows(axes.Length, 8, (row, sample) => axes[row] == sample ? 1 : 0);
        using var bank = ConicBank.Build(templates, 8, Scheme.Partition(axes.Length, 1));
        Threshold threshold = new Detector(bank, rate).Threshold;

        Assert.InRange(threshold.RelativeRateError, 0, 0.01);
        Assert.Equal(1, copies.Length * Normal.CDF(0, 1, -threshold.Value) / rate, 4 * threshold.RelativeRateError);
    }

    private static ConicBank EquallyCorrelated(int count, double overlap) => ConicBank.Build(
        Samples.Rows(count, count + 1, (row, i) => Math.Sqrt(i == count ? overlap : i == row ? 1 - overlap : 0)),
        count + 1,
        Scheme.Partition(count, 1));

    // Given the part that they share, the statistics are independent.
    private static double TrueRate(int count, double overlap, double level) => Integrate.GaussLegendre(
        shared =>
        {
            double tail = Normal.CDF(0, 1, ((Math.Sqrt(overlap) * shared) - level) / Math.Sqrt(1 - overlap));
            double any = tail < 1e-10 ? count * tail : 1 - Math.Pow(1 - tail, count);
            return Normal.PDF(0, 1, shared) * any;
        },
        -8,
        12,
        order: 1024);
}
