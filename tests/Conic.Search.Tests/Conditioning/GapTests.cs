namespace Conic.Search.Tests;

public class GapTests
{
    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(0.0)]
    public void GapsAreSearchedAroundAndListed(double filler)
    {
        var strain = new FlawedStrain(300, seed: 1, new Injection(Scene.Templates[3], Scene.Start + 250, 0, 12));
        Trigger signal = strain.Search().Triggers.MaxBy(trigger => trigger.Snr);
        strain.Gap(0, 3, filler).Gap(30.5, 30.625, filler).Gap(33, 34, filler).Gap(60, 230, filler);

        var (triggers, gates, spans) = strain.Search(new() { SnrThreshold = 4.5 });

        Assert.Equal(
            [(5, 28.5), (36, 58), (232, 298)], spans.Select(s => (s.Start - Scene.Start, s.End - Scene.Start)));
        Assert.Empty(gates);
        Assert.All(triggers, t => Assert.Contains(spans, span => t.EndTime >= span.Start && t.EndTime < span.End));
        Assert.All(triggers.Where(t => Math.Abs(t.EndTime - signal.EndTime) > 2), t => Assert.InRange(t.Snr, 0, 7));
        Assert.Equal(signal.Snr, triggers.Max(trigger => trigger.Snr), 0.01);
    }

    [Fact]
    public void WhitenedStrainBesideAGapIsUnchangedOrFaded()
    {
        var strain = new FlawedStrain(60, seed: 2);
        float[] whole = new Whitener(Scene.Noise, 2048, 30).WhitenAll(strain.Samples);
        strain.Gap(24.0625, 24.125, 0).Gap(41.9, 41.9006);
        var random = new Random(2);
        float[] cut = new Whitener(Scene.Noise, 2048, 30).WhitenAll(strain.Samples, () => random.Next(100));

        for (int i = 0; i < whole.Length; i++)
        {
            double distance = Math.Min(Math.Abs(i / 2048.0 - 24.09375) - 0.03125, Math.Abs(i / 2048.0 - 41.9));
            if (distance < 1.999)
                Assert.Equal(0, cut[i]);
            else if (distance < 2.127)
                Assert.InRange(Math.Abs(cut[i]), 0, Math.Abs(whole[i]) + 1e-3);
            else
                Assert.Equal(whole[i], cut[i], 1e-3);
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(0.0)]
    public void NothingLeftIsRefusedWithTheSpan(double filler)
    {
        FlawedStrain strain = new FlawedStrain(100, seed: 3).Gap(4, 90, filler);
        Assert.Null(StrainCheck.FindFault(strain.Source));

        strain.Gap(94, 96, filler);
        string fault = StrainCheck.FindFault(strain.Source);

        Assert.Contains("from GPS time 1000000000 to 1000000100", fault);
        Assert.Equal(fault, Assert.Throws<ArgumentException>(() => strain.Search()).Message);
    }

    [Fact]
    public void SegmentsWithinAGapAreNotFiltered()
    {
        var layout = new SegmentLayout(64, 10, 4, 0.5);
        using var segmenter = new Segmenter(new Whitener(Scene.Noise, 2048, 30), layout, fft: default, 50);
        using var segment = new Segment(layout);
        ReadOnlySpan<double> rest = new FlawedStrain(240, seed: 4).Gap(45, 160).Samples;
        foreach (bool isBlank in (bool[])[false, true, true, false])
        {
            rest = segmenter.Take(rest);
            segmenter.Cut(segment);
            Assert.Equal(isBlank, segment.IsBlank);
        }
    }
}
