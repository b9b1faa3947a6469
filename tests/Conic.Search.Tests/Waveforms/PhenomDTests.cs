using System.Numerics;
using Conic.Testing;
using PureHDF;

namespace Conic.Search.Tests;

public class PhenomDTests
{
    private static readonly NoiseCurve Design = DesignNoise.AdvancedLigo();

    [Theory]
    [InlineData("GW150914_4_template.hdf5")]
    [InlineData("GW151226_4_template.hdf5")]
    public void MatchesLigosWaveformsAtTheirParameters(string name)
    {
        const int Seconds = 8, Rate = 4096;
        using var file = H5File.OpenRead(TestData.File($"waveforms/{name}"));
        double Meta(string key) => file.Get("meta").Attribute(key).Read<double>();
        float[] plus = file.Dataset("template").Read<float[]>()[..(32 * Rate)];

        Complex[] theirs = [.. WhitenedStrain.Spectrum([.. plus.Select(x => (double)x)]).Where((_, k) => k % 4 == 0)];
        var waveform = new PhenomDWaveform(new(Meta("m1"), Meta("m2"), Meta("a1"), Meta("a2")));
        Complex[] ours = PlainSpectrum.Of(waveform, 1.0 / Seconds, 1024 * Seconds, 30);

        Assert.InRange(PlainSpectrum.Match(theirs, ours, 1.0 / Seconds, Design, 30, 1000).Match, 0.998, 1);
    }

    [Theory]
    [InlineData(1.4, 1.4, 0, 0)]
    [InlineData(1.2, 2.5, 0.05, -0.3)]
    public void EarlyInspiralIsTaylorF2(double mass1, double mass2, double spin1, double spin2)
    {
        var template = new Template(mass1, mass2, spin1, spin2);
        Complex[] Spectrum(Waveform waveform) => PlainSpectrum.Of(waveform, 0.125, 1024, 20);
        (double match, double lag) = PlainSpectrum.Match(
            Spectrum(new PhenomDWaveform(template)), Spectrum(new TaylorF2Waveform(template)), 0.125, Design, 20, 120);

        Assert.InRange(match, 0.999, 1);
        Assert.InRange(lag, -0.02, 0.02);
    }

    [Fact]
    public void RemnantOfEqualMassesIsThatOfSimulations()
    {
        // Scheel et al. (2009), arXiv:0810.1767: M_f·ω = 0.5267 + 0.0813i.
        var remnant = new Remnant(new Template(10, 10));
        Assert.Equal(0.68646, remnant.Spin, 5e-4);
        Assert.Equal(0.95162, remnant.Mass, 5e-4);
        Assert.Equal(0.5267, Math.Tau * remnant.Ringing * remnant.Mass, 5e-4);
        Assert.Equal(0.0813, Math.Tau * remnant.Damping * remnant.Mass, 5e-4);
    }

    [Theory]
    [InlineData(36, 29, 0, 0)]
    [InlineData(30, 30, 0.9, 0.9)]
    [InlineData(30, 30, -0.9, -0.9)]
    [InlineData(48, 12, 0.5, -0.2)]
    [InlineData(48, 12, -0.7, 0.2)]
    [InlineData(54, 6, 0, 0)]
    [InlineData(20, 7, 0.3, 0.3)]
    public void AmplitudePeaksAtTimeZero(double mass1, double mass2, double spin1, double spin2)
    {
        var waveform = new PhenomDWaveform(new(mass1, mass2, spin1, spin2));
        Complex[] spectrum = PlainSpectrum.Of(waveform, 0.125, 16384, 15);
        for (int k = 0; k < 200; k++)
            spectrum[k] *= Taper.Rise((k * 0.125 - 15) / 10);

        Assert.InRange(PlainSpectrum.Peak(spectrum, 0.125).Time, -0.002, 0.002);
    }

    [Fact]
    public void PiecesJoinSmoothlyAndTimeIsThePhasesSlope()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 50; trial++)
        {
            double Draw(double low, double high) => low + (high - low) * random.NextDouble();
            var waveform = new PhenomDWaveform(new(Draw(5, 80), Draw(5, 80), Draw(-1, 0.9), Draw(-1, 0.9)));
            double step = waveform.EndFrequency / 20_000;
            var grid = FrequencyGrid.Uniform(1000 * step, step, 20_000);
            (double[] phase, float[] gains) = Evaluate(waveform, grid);
            for (int k = 1; k < grid.Count - 1; k++)
            {
                double turn = -Math.Tau * 2 * step * waveform.TimeToMerger(grid.Frequencies[k]);
                Assert.True(Math.Abs(phase[k + 1] - phase[k - 1] - turn) < 1e-4);
                Assert.True(Math.Abs(gains[k + 1] - 2.0 * gains[k] + gains[k - 1]) < 2e-5);
            }
        }
    }

    [Fact]
    public void ExtremeBinariesStayFiniteInEitherOrder()
    {
        var grid = FrequencyGrid.Uniform(5, 8, 1001);
        double[] masses = [0.01, 1, 3, 10, 30, 1000, 1e6], spins = [-1, -0.5, 0, 0.99, 1];
        foreach (Template t in from m1 in masses
                               from m2 in masses
                               from s1 in spins
                               from s2 in spins
                               select new Template(m1, m2, s1, s2))
        {
            (double[] phase, float[] gains) = Evaluate(new PhenomDWaveform(t), grid);
            var swapped = Evaluate(new PhenomDWaveform(new(t.Mass2, t.Mass1, t.Spin2z, t.Spin1z)), grid);
            double size = phase.Max(Math.Abs);

            Assert.True(double.IsFinite(size) && gains.All(gain => gain is > 0 and < 100), $"{t}");
            Assert.True(phase.Zip(swapped.Phase).All(p => Math.Abs(p.First - p.Second) < 1e-6 * size), $"{t}");
            Assert.True(gains.Zip(swapped.Gains).All(g => Math.Abs(g.First - g.Second) < 1e-4), $"{t}");
        }
    }

    [Fact]
    public void ValuesDependOnTheFrequencyAlone()
    {
        var waveform = new PhenomDWaveform(new(30, 20, 0.4, -0.1));
        (double[] phase, float[] gains) = Evaluate(waveform, FrequencyGrid.Uniform(20, 16, 64));
        for (int first = 0; first < 9; first++)
        {
            for (int count = 0; first + count <= 64; count++)
            {
                var part = Evaluate(waveform, FrequencyGrid.Uniform(20 + 16 * first, 16, count));
                Assert.Equal(phase[first..(first + count)], part.Phase);
                Assert.Equal(gains[first..(first + count)], part.Gains);
            }
        }
    }

    private static (double[] Phase, float[] Gains) Evaluate(PhenomDWaveform waveform, FrequencyGrid grid)
    {
        var (phase, gains) = (new double[grid.Count], new float[grid.Count]);
        waveform.Phase(grid, phase);
        waveform.Gains(grid, gains);
        return (phase, gains);
    }
}
