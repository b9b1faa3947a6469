namespace Conic.Search.Tests;

public class GateTests
{
    private const int Rate = FlawedStrain.Rate;

    [Theory]
    [InlineData(1e-19)]
    [InlineData(1e-16)]
    public void AGlitchLeavesNeitherItselfNorItsRinging(double height)
    {
        // A line in the curve makes the filter ring, and one in the strain would ring if it were cut.
        double[] frequencies = [.. Enumerable.Range(40, 4100).Select(k => k / 4.0)];
        NoiseCurve noise = NoiseCurve.FromPsd(frequencies, [.. frequencies.Select(f =>
            Scene.Noise.Psd(f) * (Math.Abs(f - 60) <= 1 ? 1e6 : 1))]);
        var strain = new FlawedStrain(32, seed: 1);
        for (int i = 0; i < strain.Samples.Length; i++)
            strain.Samples[i] += 1e-21 * Math.Sin(Math.Tau * 60 * i / Rate);
        float[] clean = new Whitener(noise, Rate, 30).WhitenAll(strain.Samples);
        using var whitener = new Whitener(noise, Rate, 30);
        float[] spoilt = whitener.WhitenAll(strain.Glitch(16, height).Samples);

        using var gater = new GlitchGater(whitener, 32, threshold: 50, fft: default);
        float[] gated = [.. gater.Apply(spoilt)];
        List<Gate> gates = [];
        gater.ListGates(0, 0, 32, gates);

        // The norm of a difference bounds the SNR that it can add to any template.
        double NormOutside(float[] samples) => Math.Sqrt(Enumerable.Range(0, samples.Length)
            .Where(i => Math.Abs(i - 16 * Rate) > Rate / 2).Sum(i => Math.Pow(samples[i] - clean[i], 2)));
        Assert.Equal(new Gate(16, 0.25, 0.25), Assert.Single(gates));
        Assert.All(gated[(63 * Rate / 4)..(65 * Rate / 4)], sample => Assert.Equal(0, sample));
        Assert.InRange(NormOutside(spoilt), 10, double.MaxValue);
        Assert.InRange(NormOutside(gated), 0, 3);
    }

    [Fact]
    public void GlitchesAnywhereAreGatedOnceAndRaiseNoTrigger()
    {
        int step = SegmentLayout.For(Scene.Conic).Step;
        double[] times = [2.5, 20, 21.5, step, 2 * step - 0.1, 2 * step + 4, 3 * step + 7];
        var strain = new FlawedStrain(3 * step + 10, seed: 2);
        Array.ForEach(times, time => strain.Glitch(time));

        var (triggers, gates, _) = strain.Search();
        var ungated = strain.Search(new() { GateThreshold = double.PositiveInfinity, SnrThreshold = 50 });

        Assert.Equal(times, gates.Select(gate => gate.Time - Scene.Start), (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.All(triggers, trigger => Assert.InRange(trigger.Snr, 0, 7));
        Assert.Empty(ungated.Gates);
        Assert.NotEmpty(ungated.Triggers);
    }

    [Theory]
    [InlineData(1.2)]
    [InlineData(70)]
    public void ALongBurstIsCoveredWhole(double seconds)
    {
        var strain = new FlawedStrain(110, seed: 3);
        var random = new Random(3);
        for (int i = 20 * Rate; i < (20 + seconds) * Rate; i++)
            strain.Samples[i] += 1e-18 * (random.NextDouble() - 0.5);

        var (triggers, gates, _) = strain.Search();

        Assert.InRange(gates.Sum(gate => 2 * gate.Width), seconds, seconds + 1);
        Assert.All(triggers, trigger => Assert.InRange(trigger.Snr, 0, 7));
    }

    [Fact]
    public void LoudSignalsAreLeftAlone()
    {
        var strain = new FlawedStrain(
            64, seed: 4, new(Scene.Templates[3], Scene.Start + 20, 0, 100), new(new(30, 25), Scene.Start + 40, 0, 100));

        var (triggers, gates, _) = strain.Search();

        Assert.Empty(gates);
        Assert.Equal(strain.Search(new() { GateThreshold = double.PositiveInfinity }).Triggers, triggers);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    public void AThresholdWithinTheNoiseIsRefused(double threshold) => Assert.Contains(
        "gate threshold",
        Assert.Throws<ArgumentException>(() => FlawedStrain.NewSearch(new() { GateThreshold = threshold })).Message);
}
