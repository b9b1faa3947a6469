using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Conic.Tests;

public class LikelihoodThresholdTests
{
    [Theory]
    [InlineData(DetectionStatistic.Optimal, 3.0, 16)]
    [InlineData(DetectionStatistic.Optimal, null, 16)]
    [InlineData(DetectionStatistic.Marginalized, null, 6)]
    public void NoisePassesAtTheRateAskedForInACorrelatedBank(DetectionStatistic form, double? amplitude, int length)
    {
        const int Count = 24, Segments = 200_000;
        const double Rate = 5e-3;
        var scheme = Scheme.FromGroups(Count, Enumerable.Range(0, 8).Select(m => Enumerable.Range(2 * m, 10)));
        using var bank = ConicBank.Build(Samples.Sinusoids(Count, length), length, scheme);
        using var detector = new Detector(bank, Rate, new() { Statistic = form, Amplitude = amplitude });

        double ratio = detector.Search(Samples.Noise(Segments * length, 5), Segments).Length / (Rate * Segments);
        Assert.InRange(detector.Threshold.RelativeRateError, 0.001, 0.03);
        Assert.Equal(1, ratio, 4 * double.Hypot(detector.Threshold.RelativeRateError, 1 / Math.Sqrt(Rate * Segments)));
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-9)]
    public void ALowRateMatchesQuadrature(double rate)
    {
        // Two orthogonal templates at A = 2: X_opt passes λ where exp(2x) + exp(2y) > 2 λ e².
        using var bank = ConicBank.Build(Samples.Identity(2), 2, Scheme.Partition(2, 1));
        using var detector = new Detector(bank, rate, new() { Statistic = DetectionStatistic.Optimal, Amplitude = 2 });
        double sum = 2 * Math.Exp(detector.Threshold.Value + 2), corner = Math.Log(sum / 2) / 2;
        double oneLeads = Integrate.OnClosedInterval(
            x => Normal.PDF(0, 1, x) * Normal.CDF(0, 1, -Math.Log(sum - Math.Exp(2 * x)) / 2) / rate, -9, corner);
        double ratio = (2 * oneLeads) + (Math.Pow(Normal.CDF(0, 1, -corner), 2) / rate);

        Assert.InRange(detector.Threshold.RelativeRateError, 0.001, 0.05);
        Assert.Equal(1, ratio, 4 * detector.Threshold.RelativeRateError);
    }

    [Fact]
    public void WhatCannotBeDeliveredIsRefused()
    {
        using var bank = ConicBank.Build(Samples.Identity(4), 4, Scheme.Partition(4, 2));
        var optimal = new DetectorOptions { Statistic = DetectionStatistic.Optimal };
        Assert.Contains("1e-12", Assert.ThrowsAny<ArgumentException>(() => new Detector(bank, 1e-13, optimal)).Message);
        DetectorOptions[] misfits =
        [
            optimal with { Amplitude = double.NaN },
            new() { Amplitude = 5 },
            new() { FollowUpLevel = 1 },
            new() { SignalDimensions = 0 },
            new() { Identification = IdentificationRule.FixedLevel, FollowUpLevel = 1 },
        ];
        Assert.All(misfits, options => Assert.ThrowsAny<ArgumentException>(() => new Detector(bank, 0.1, options)));
    }
}
