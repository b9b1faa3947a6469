using System.Numerics;

namespace Conic.Search.Tests;

public class WhitenerTests
{
    private const int Rate = Whitener.OutputRate;

    private static readonly NoiseCurve Design = DesignNoise.AdvancedLigo();

    [Theory]
    [InlineData(1024)]
    [InlineData(2048)]
    [InlineData(3000)]
    [InlineData(4096)]
    [InlineData(16384)]
    public void ToneComesOutAtItsTimeWithTheStatedGain(int inputRate)
    {
        const double frequency = 123.25;
        using var whitener = new Whitener(Design, inputRate, 30);
        float[] output = whitener.WhitenAll(Tone(frequency, 1e-22, inputRate, seconds: 30));

        double amplitude = 1e-22 * Math.Sqrt(2 / (Rate * Design.Psd(frequency)));
        Assert.Equal(30 * Rate, output.Length);
        for (int i = 3 * Rate; i < 27 * Rate; i++)
            Assert.Equal(amplitude * Math.Sin(Math.Tau * frequency * i / Rate + 1), output[i], 1e-4 * amplitude);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.3)]
    [InlineData(9.1)]
    [InlineData(14.9)]
    [InlineData(1023.9)]
    [InlineData(1500.3)]
    public void LoudToneOutsideTheBandLeavesNothingEvenAtTheEdges(double frequency)
    {
        float[] output = new Whitener(Design, 4096, 30).WhitenAll(Tone(frequency, 1e-17, 4096, seconds: 20));
        Assert.InRange(output.Max(Math.Abs), 0, 0.01);
    }

    [Fact]
    public void NoiseComesOutWhiteDownToTheLowFrequency()
    {
        using var noise = new GaussianNoise(Design, 4096, 8 + 512, seed: 1);
        var power = WhitenedStrain.BandPower(new Whitener(Design, 4096, 20).WhitenAll(noise.ReadAll()));
        foreach ((double low, double high) in new[] { (20.0, 22.0), (22, 40), (40, 300), (300, 990), (990, 1000) })
            Assert.Equal(1, power(low, high), 4 / Math.Sqrt(512 * (high - low)));
        Assert.InRange(power(0, 14), 0, 1e-4);
        Assert.InRange(power(1010, 1024), 0, 1e-4);
    }

    [Fact]
    public void ResponseIsFlatAgainstTheCurveAndIsThatOfTheOutput()
    {
        var impulse = new double[32 * 4096];
        impulse[12 * 4096] = 1e-20;
        using var whitener = new Whitener(Design, 4096, 30, 700, keepZeros: true);
        Complex[] measured = WhitenedStrain.Spectrum(whitener.WhitenAll(impulse).Select(x => (double)x));
        var response = new double[1100 * 32];
        whitener.Response(1.0 / 32, response);

        Assert.Equal(1, response.Max(), 1e-3);
        for (int k = 0; k < 1024 * 32; k++)
        {
            Complex undelayed = measured[k] * Complex.FromPolarCoordinates(1, Math.Tau * k * 12 / 32);
            Assert.InRange((undelayed / (0.5e-20 * whitener.Gain) - response[k]).Magnitude, 0, 1e-6);
        }

        for (int k = 30 * 32; k <= 700 * 32; k++)
            Assert.Equal(1, Math.Pow(response[k] * whitener.Gain, 2) * Design.Psd(k / 32.0) * Rate / 2, 2e-3);
        Assert.All(response[(710 * 32)..], value => Assert.Equal(0, value, 1e-5));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(14 * 4096 - 1)]
    [InlineData(14 * 4096)]
    [InlineData(14 * 4096 + 1)]
    [InlineData(25 * 4096)]
    [InlineData(40 * 4096 + 77)]
    public void OutputSpansTheInputHoweverThatIsCut(int length)
    {
        var random = new Random(length);
        double[] strain = [.. Enumerable.Range(0, length).Select(_ => 1e-21 * (random.NextDouble() - 0.5))];
        float[] whole = new Whitener(Design, 4096, 30).WhitenAll(strain);
        float[] pieces = new Whitener(Design, 4096, 30).WhitenAll(strain, () => random.Next(1 << random.Next(16)));

        Assert.Equal((length + 1) / 2, whole.Length);
        Assert.Equal(whole, pieces);
        const int padding = Whitener.Padding * Rate;
        for (int i = 0; i < whole.Length; i++)
            Assert.Equal(Math.Min(i, whole.Length - 1 - i) <= padding, whole[i] == 0);
    }

    [Fact]
    public void PushingAllocatesNothing()
    {
        using var whitener = new Whitener(Design, 4096, 30);
        double[] second = Tone(100, 1e-22, 4096, seconds: 1);
        long before = 0;
        for (int i = 0; i < 80; i++)
        {
            if (i == 30)
                before = GC.GetAllocatedBytesForCurrentThread();
            whitener.Push(second, out _);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void SampleOutOfAllScaleIsRefusedWithItsTime()
    {
        double[] strain = Tone(100, 1e-22, 4096, seconds: 32);
        strain[20 * 4096] = 1;
        using var whitener = new Whitener(Design, 4096, 30, startTime: 1e9);
        Assert.Matches(
            "1000000020.*same units", Assert.Throws<ArgumentException>(() => whitener.WhitenAll(strain)).Message);
    }

    [Theory]
    [InlineData(512, 30, "512 Hz")]
    [InlineData(4096, 2000, "low frequency is 2000")]
    [InlineData(4096, double.NaN, "low frequency is NaN")]
    [InlineData(4096, 8, "covers 10 to 4096 Hz, but the search needs 8 to 1000 Hz")]
    public void ImpossibleBandIsRefused(int rate, double low, string message) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => new Whitener(Design, rate, low)).Message);

    private static double[] Tone(double frequency, double amplitude, int rate, int seconds) =>
        [.. Enumerable.Range(0, rate * seconds).Select(i => amplitude * Math.Sin(Math.Tau * frequency * i / rate + 1))];
}
