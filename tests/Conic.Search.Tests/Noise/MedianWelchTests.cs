using MathNet.Numerics.Distributions;

namespace Conic.Search.Tests;

public class MedianWelchTests
{
    private const double Deviation = 1e-21;

    [Theory]
    [InlineData(4096, 16)]
    [InlineData(4096, 32)]
    [InlineData(3000, 34)]
    [InlineData(1024, 1100)]
    public void WhiteNoiseIsEstimatedWithoutBias(int rate, int seconds) =>
        Assert.Equal(1, MeanOverTruth(White(rate, seconds), rate, 10, rate / 2 - 1), 0.025);

    [Fact]
    public void HighPassIsDividedOut() => Assert.Equal(1, MeanOverTruth(White(1024, 514), 1024, 10, 16), 0.08);

    [Fact]
    public void LoudLowFrequenciesDoNotLeakIntoTheBand()
    {
        double[] strain = White(4096, 32);
        double quiet = MeanOverTruth(strain, 4096, 25, 40);
        for (int i = 0; i < strain.Length; i++)
            strain[i] += 1e7 * Deviation * (1 + Math.Sin(Math.Tau * 3.1 * i / 4096));
        Assert.Equal(1, MeanOverTruth(strain, 4096, 25, 40) / quiet, 0.1);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(0.0)]
    public void GapsAreSkipped(double filler)
    {
        double[] strain = White(1024, 2000);
        strain.AsSpan(100 * 1024, 1800 * 1024).Fill(filler);
        Assert.Equal(1, MeanOverTruth(strain, 1024, 20, 500), 0.05);
    }

    [Theory]
    [InlineData(0, 1e-21)]
    [InlineData(15, 1e-21)]
    [InlineData(64, 0.0)]
    [InlineData(64, double.NaN)]
    public void TooLittleStrainIsRefusedWithItsSpan(int seconds, double value)
    {
        using var strain = StrainSource.FromSamples(Enumerable.Repeat(value, 1024 * seconds).ToArray(), 1024, 100);
        var error = Assert.Throws<ArgumentException>(() => NoiseCurve.Estimate(strain));
        Assert.Contains($"from GPS time 100 to {100 + seconds} is too little", error.Message);
    }

    [Fact]
    public void WindowsThatOnlyTouchZerosAreSkippedToo()
    {
        double[] strain = [.. White(1024, 120).Select(sample => sample + 1e4 * Deviation)];
        for (int second = 0; second < 90; second += 3)
            strain.AsSpan(second * 1024, 100).Clear();
        Assert.Equal(1, MeanOverTruth(strain, 1024, 20, 500), 0.05);
    }

    [Fact]
    public void ALoudGlitchDoesNotRaiseTheCurve()
    {
        double[] strain = White(4096, 32);
        strain[15 * 4096] += 1e4 * Deviation;
        Assert.Equal(1, MeanOverTruth(strain, 4096, 20, 2000), 0.025);
    }

    private static double[] White(int rate, int seconds)
    {
        var samples = new double[rate * seconds];
        Normal.Samples(new Random(seconds), samples, 0, Deviation);
        return samples;
    }

    private static double MeanOverTruth(double[] samples, int rate, int low, int high)
    {
        using var strain = StrainSource.FromSamples(samples, rate);
        var psd = new double[4 * (high - low)];
        NoiseCurve.Estimate(strain).Psd(low, 0.25, psd);
        return psd.Average() / (2 * Deviation * Deviation / rate);
    }
}
