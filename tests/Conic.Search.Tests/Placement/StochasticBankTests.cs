using System.Numerics;

namespace Conic.Search.Tests;

public class StochasticBankTests
{
    private static readonly NoiseCurve Design = DesignNoise.AdvancedLigo();

    [Theory]
    [InlineData(1.9, 2.1, Approximant.TaylorF2)]
    [InlineData(3, 5, Approximant.IMRPhenomD)]
    [InlineData(10, 25, Approximant.TaylorF2)]
    [InlineData(15, 90, Approximant.IMRPhenomD)]
    public void SketchesMatchAsWholeSpectraDo(double least, double most, Approximant approximant)
    {
        var range = new PlacementOptions((least, most), (-0.9, 0.9)) { Search = new() { Approximant = approximant } };
        var band = new SketchBand(Design, 30, 1000);
        var random = new RandomStream(1);
        Sketch[] sketches = [.. Enumerable.Range(0, 1000).Select(_ => band.Sketch(range.RandomSignal(random)))];
        var pairs = (from i in Enumerable.Range(0, sketches.Length)
                     from other in sketches.Take(i)
                     let match = band.Match(sketches[i], other)
                     where match > 0.95
                     select (sketches[i].Template, Other: other.Template, match)).Take(40).ToArray();

        Assert.Equal(40, pairs.Length);
        Assert.All(pairs, pair => Assert.Equal(
            Match(Spectrum(pair.Template, 4096), Spectrum(pair.Other, 4096)), pair.match, 0.002));
    }

    [Fact]
    public void BankCoversItsRangeAsItReports()
    {
        var range = new PlacementOptions((14, 20), (-0.3, 0.3));
        var bank = StochasticBank.Place(range, Design);
        Complex[][] spectra = [.. bank.Templates.Select(template => Spectrum(template, 512))];
        var random = new RandomStream(77);
        var plain = FittingFactors.Of(
            Enumerable.Range(0, 40).Select(_ => Spectrum(range.RandomSignal(random), 512))
                .Select(signal => spectra.Max(template => Match(signal, template))),
            range.MinimalMatch);
        FittingFactors reported = bank.Measure(2000);

        Assert.InRange(plain.Covered, 0.95, 1);
        Assert.InRange(reported.Covered, 0.99, 1);
        Assert.Equal(plain.Median, reported.Median, 0.004);
        for (int i = 1; i < spectra.Length; i++)
            Assert.InRange(spectra.Take(i).Max(other => Match(spectra[i], other)), 0, 0.972);
    }

    [Fact]
    public void SeedDecidesTheBankAndTemplatesStayInRange()
    {
        var range = new PlacementOptions((10, 40), (0.1, 0.2)) { MinimalMatch = 0.9 };
        Template[] templates = StochasticBank.Place(range, Design).Templates;

        Assert.Equal(templates, StochasticBank.Place(range, Design).Templates);
        Assert.NotEqual(templates, StochasticBank.Place(range with { Seed = 2 }, Design).Templates);
        Assert.All(templates, t => Assert.True(
            t is { Mass1: <= 40, Mass2: >= 10, Spin1z: >= 0.1 and <= 0.2, Spin2z: >= 0.1 and <= 0.2 }
            && t.Mass1 >= t.Mass2));
    }

    [Fact]
    public void OnePointNeedsOneTemplate() =>
        Assert.Equal([new Template(5, 5)], StochasticBank.Place(new((5, 5), (0, 0)), Design).Templates);

    private static Complex[] Spectrum(Template template, int bins) =>
        PlainSpectrum.Of(Waveform.Of(template, Approximant.Auto), 1024.0 / bins, bins, 30);

    private static double Match(Complex[] first, Complex[] second) =>
        PlainSpectrum.Match(first, second, 1024.0 / first.Length, Design, 30, 1000).Match;
}
