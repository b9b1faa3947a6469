using System.Numerics;

namespace Conic.Search.Tests;

public class InjectedStrainTests
{
    private const int Rate = 2048, Seconds = 64;
    private const double Start = 1_000_000_000;

    private static readonly NoiseCurve Design = DesignNoise.AdvancedLigo();

    [Theory]
    [InlineData(2.0, 2.0, 0.0)]
    [InlineData(8.0, 3.0, 0.6)]
    [InlineData(30.0, 25.0, -0.5)]
    public void PlainMatchedFilterFindsTheSnrAndPhaseAtTheEndTime(double mass1, double mass2, double spin)
    {
        var signal = new Injection(new Template(mass1, mass2, spin, spin), Start + 55.123456, Phase: 0.7, Snr: 12);
        using InjectedStrain strain = Silence(signal);
        Complex[] data = WhitenedStrain.Spectrum(strain.ReadAll());

        Complex overlap = 0;
        double sigmaSquared = 0;
        for (int k = 30 * Seconds; k <= Math.Min(1000, TaylorF2.EndFrequency(signal.Template)) * Seconds; k++)
        {
            double f = (double)k / Seconds, weight = 4.0 / Seconds / Design.Psd(f);
            double phase = TaylorF2.Phase(signal.Template, f) + Math.Tau * f * (signal.EndTime - Start);
            var template = Complex.FromPolarCoordinates(Math.Pow(f, -7.0 / 6), -phase);
            overlap += weight * data[k] / Rate * Complex.Conjugate(template);
            sigmaSquared += weight * template.Magnitude * template.Magnitude;
        }

        Assert.Equal(12, overlap.Magnitude / Math.Sqrt(sigmaSquared), 0.03);
        Assert.Equal(0.7, overlap.Phase, 0.002);
    }

    [Fact]
    public void SignalFollowsTheModelThatItsTemplateNames()
    {
        var binary = new Template(100, 60, 0.3, 0) { Approximant = Approximant.IMRPhenomD };
        using InjectedStrain strain = Silence(new Injection(binary, Start + 20.25, Phase: 0, Snr: 12));
        Complex[] data = WhitenedStrain.Spectrum(strain.ReadAll());
        Complex[] model = PlainSpectrum.Of(new PhenomDWaveform(binary), 1.0 / Seconds, 1024 * Seconds, 30);
        (double match, double lag) = PlainSpectrum.Match(data, model, 1.0 / Seconds, Design, 30, 1000);
        double power = Enumerable.Range(30 * Seconds, 970 * Seconds)
            .Sum(k => 4.0 / Seconds * Math.Pow(data[k].Magnitude / Rate, 2) / Design.Psd((double)k / Seconds));

        Assert.Equal(1, match, 1e-4);
        Assert.Equal(20.25, lag, 1e-5);
        Assert.Equal(12, Math.Sqrt(power), 0.01);
    }

    [Fact]
    public void SignalsAddUpInPiecesAndMayCrossTheEnds()
    {
        Injection[] signals =
            [.. Enumerable.Range(0, 6).Select(i => new Injection(new(4 + i, 3), Start + 13 * i, i, 9))];
        var sum = new double[Rate * Seconds];
        foreach (Injection signal in signals)
        {
            using InjectedStrain alone = Silence(signal);
            sum = [.. sum.Zip(alone.ReadAll(), (a, b) => a + b)];
        }

        using InjectedStrain together = Silence(signals);
        var piece = new double[4096];
        for (int first = sum.Length - piece.Length; first >= 0; first -= piece.Length)
        {
            together.Read(first, piece);
            Assert.True(piece.SequenceEqual(sum.AsSpan(first, piece.Length)));
        }
    }

    [Fact]
    public void SignalThatEndsBelowTheBandIsRefused() => Assert.Contains(
        "Signal 0: it ends at 21.99 Hz",
        Assert.Throws<ArgumentException>(() => Silence(new Injection(new(100, 100), Start, 0, 10))).Message);

    private static InjectedStrain Silence(params Injection[] signals) =>
        new(StrainSource.FromSamples(new double[Rate * Seconds], Rate, Start), signals, Design, lowFrequency: 30);
}
