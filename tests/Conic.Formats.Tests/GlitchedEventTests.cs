using Conic.Search;

namespace Conic.Formats.Tests;

/// <summary>GW170817 in L1, where a loud glitch comes a second before the merger.</summary>
public class GlitchedEventTests
{
    private const string Strain = "strain/L-L1_GWOSC_4KHZ_R1-1187008867-32.hdf5";

    [Fact]
    public void TheEventIsFoundOnlyWithItsGlitchGated()
    {
        using StrainSource strain = StrainFile.Open(TestData.File(Strain));
        var (triggers, gates, bank) = Search(strain, new());
        Trigger loudest = triggers.MaxBy(trigger => trigger.Snr);
        var noGates = new SearchOptions { GateThreshold = double.PositiveInfinity };
        Trigger ungated = Search(strain, noGates).Triggers.MaxBy(trigger => trigger.Snr);

        Assert.Equal(1187008881.39, Assert.Single(gates).Time, 0.02);
        Assert.Equal(21.3, loudest.Snr, 0.03 * 21.3);
        Assert.Equal(1187008882.443, loudest.EndTime, 0.005);
        Assert.Equal(1.1975, bank.Templates[loudest.TemplateId].ChirpMass, 0.0008);
        Assert.NotEqual(1.1975, bank.Templates[ungated.TemplateId].ChirpMass, 0.0008);
    }

    [Fact]
    public void SinglePrecisionStrainGivesTheSameTriggers()
    {
        using StrainSource strain = StrainFile.Open(TestData.File(Strain));
        var samples = new double[strain.Length];
        strain.Read(0, samples);
        using var rounded = StrainSource.FromSamples(
            Array.ConvertAll(samples, sample => (double)(float)sample), strain.SampleRate, strain.StartTime);

        Trigger[] expected = Search(strain, new()).Triggers;

        Assert.NotEmpty(expected);
        Assert.Equal(expected, Search(rounded, new()).Triggers, (a, b) =>
            a.TemplateId == b.TemplateId && Math.Abs(a.Snr - b.Snr) < 1e-3 && Math.Abs(a.EndTime - b.EndTime) < 1e-5);
    }

    private static (Trigger[] Triggers, Gate[] Gates, SearchBank Bank) Search(
        StrainSource strain, SearchOptions options)
    {
        NoiseCurve noise = NoiseCurve.Estimate(strain);
        SearchBank bank = SearchBank.Compress(
            BankFile.Read(TestData.File("banks/near-gw170817.csv")), noise,
            new() { Approximant = Approximant.TaylorF2, LowFrequency = 50 });
        using var search = new StrainSearch(bank, noise, strain.SampleRate, strain.StartTime, options);
        return ([.. search.Run(strain)], [.. search.Gates], bank);
    }
}
