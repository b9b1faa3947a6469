namespace Conic.Search.Tests;

public class SearchBankTests
{
    private static readonly Injection Signal = new(Scene.Templates[3], Scene.Start + 20, 0, 15);

    [Fact]
    public void SearchGivesWhatPushedPiecesDo()
    {
        using StrainSource strain = Scene.Strain(100, seed: 1, Signal);
        var options = new SearchOptions { SnrThreshold = 5 };
        using var search = new StrainSearch(Scene.Conic, Scene.Noise, 2048, Scene.Start, options);
        foreach (double[] piece in strain.ReadAll().Chunk(12_345))
            search.Push(piece);
        search.Finish();

        Trigger[] triggers = Scene.Conic.Search(strain, Scene.Noise, options);

        Assert.Equal(Signal.EndTime, triggers.MaxBy(trigger => trigger.Snr).EndTime, 0.01);
        Assert.Equal(search.TakeAll(), triggers);
    }

    /// <summary>Groups of one would cost what the flat method does, so no grouping should cost more.</summary>
    [Theory]
    [InlineData(SearchMethod.Conic)]
    [InlineData(SearchMethod.Coarse)]
    public void ASparseBankIsNeverExpectedToBeSlowerThanFlat(SearchMethod method)
    {
        for (int seed = 1; seed <= 8; seed++)
        {
            Template[] templates = [.. Scene.Binaries(5 * seed, seed)];
            var bank = SearchBank.Compress(templates, Scene.Noise, Scene.Options with { Method = method });
            Assert.InRange(bank.ExpectedSpeedUp, 0.95, templates.Length);
        }
    }

    [Fact]
    public void SlowStrainIsSearchedUpToItsOwnNyquistFrequency()
    {
        var bank = SearchBank.Compress([new(3, 2.5)], Scene.Noise, Scene.Options);
        var silence = StrainSource.FromSamples(new double[64 * 1024], 1024, Scene.Start);
        Injection signal = new(bank.Templates[0], Scene.Start + 40.123, 1, 20);
        using var strain = new InjectedStrain(silence, [signal], Scene.Noise, 30);

        Trigger found = bank.Search(strain, Scene.Noise, new() { KeepZeros = true }).MaxBy(trigger => trigger.Snr);

        Assert.Equal(signal.Snr, found.Snr, 0.1);
        Assert.Equal(signal.EndTime, found.EndTime, 2e-4);
    }

    [Fact]
    public void ATemplateThatStartsAboveSlowStrainsBandIsNamed()
    {
        var bank = SearchBank.Compress([new(5, 4), new(1.4, 1.4) { FLower = 600 }], Scene.Noise);
        using var strain = new GaussianNoise(Scene.Noise, 1024, duration: 32, seed: 1);

        Assert.Equal(
            "Template 1 (masses 1.4 and 1.4): it starts at 600 Hz, "
                + "but the strain's sample rate ends the band at 488 Hz.",
            Refusal(() => bank.Search(strain, Scene.Noise)));
    }

    [Theory]
    [InlineData(4.002, 1024)]
    [InlineData(4.002, 2048)]
    [InlineData(5, 1024)]
    [InlineData(9, 4096)]
    public void TemplatesCutToVeryShortStrainSeeOnlyItsNoise(double seconds, int rate)
    {
        Template[] templates = [new(1.4, 1.4), new(1.41, 1.4), new(2.1, 2), new(9, 8)];
        var bank = SearchBank.Compress(templates, Scene.Noise);
        using var strain = new GaussianNoise(Scene.Noise, rate, seconds, seed: 2);
        var options = new SearchOptions { StrainDuration = seconds, SnrThreshold = 3 };
        using var search = new StrainSearch(bank, Scene.Noise, rate, 0, options);

        Trigger[] triggers = bank.Search(strain, Scene.Noise, new() { SnrThreshold = 3 });

        Assert.Equal(search.Run(strain), triggers);
        Assert.All(triggers, trigger => Assert.InRange(trigger.Snr, 3, 6));
        Assert.InRange(search.ShortenedTemplates, 3, 4);
        Assert.InRange(search.HighestRaisedStart, 31, 244);
    }

    [Theory]
    [InlineData(0, 2048, 1e-21, "lasts 0 s")]
    [InlineData(3, 2048, 1e-21, "lasts 3 s")]
    [InlineData(40, 2048, double.NaN, "Nothing is left to search from GPS time 0 to 40")]
    [InlineData(40, 2048, 0, "Nothing is left")]
    [InlineData(40, 512, 1e-21, "sampled at 512 Hz")]
    public void StrainThatCannotBeSearchedIsRefused(int seconds, int rate, double value, string message)
    {
        var strain = StrainSource.FromSamples(Enumerable.Repeat(value, seconds * rate).ToArray(), rate);
        Assert.Contains(message, Refusal(() => Scene.Conic.Search(strain, Scene.Noise)));
    }

    [Fact]
    public void TemplatesAreACopyThatCannotBeChanged()
    {
        Template[] templates = [new(5, 4)];
        var bank = SearchBank.Compress(templates, Scene.Noise);
        templates[0] = default;

        Assert.Throws<NotSupportedException>(() => ((IList<Template>)bank.Templates)[0] = default);
        Assert.Equal([new(5, 4)], bank.Templates);
    }

    [Fact]
    public void WhatIsUndefinedIsNamed()
    {
        string Compress(Template template, CompressionOptions options = null) =>
            Refusal(() => SearchBank.Compress([template], Scene.Noise, options));
        Template unknown = new(5, 4) { Approximant = (Approximant)7 };

        Assert.Contains("Template 0 (masses 0 and 0): mass1 is 0", Compress(default));
        Assert.Contains("Template 0 (masses 5 and 4): there is no approximant 7", Compress(unknown, Scene.Options));
        Assert.Contains("no approximant 7.", Compress(new(5, 4), new() { Approximant = (Approximant)7 }));
        Assert.Contains("no search method 7.", Compress(new(5, 4), new() { Method = (SearchMethod)7 }));
        Assert.Contains("no templates", Refusal(() => SearchBank.Compress([], Scene.Noise)));
    }

    [Fact]
    public void SampledWaveformsClaimNoModel()
    {
        var silence = StrainSource.FromSamples(new double[8 * 2048], 2048);
        Template binary = new(20, 15) { Approximant = Approximant.IMRPhenomD };
        using var signal = new InjectedStrain(silence, [new(binary, 6, 0, 10)], Scene.Noise, 20);

        var bank = SearchBank.FromWaveforms(signal.ReadAll(), 8 * 2048, 2048, Scene.Noise, Scene.Options);

        Assert.Equal(Approximant.Auto, bank.Options.Approximant);
        Assert.Equal([default], bank.Templates);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void AProgressReportThatThrowsCancels(int threads) => Assert.Throws<OperationCanceledException>(
        () => SearchBank.Compress([new(5, 4), new(9, 8)], Scene.Noise, new() { Threads = threads }, new Cancel()));

    [Fact]
    public void NullsAreNamed()
    {
        var strain = StrainSource.FromSamples(new double[1], 2048);
        Assert.Throws<ArgumentNullException>("noise", () => SearchBank.Compress(Scene.Templates, null));
        Assert.Throws<ArgumentNullException>("noise", () => SearchBank.FromWaveforms([], 16, 2048, null));
        Assert.Throws<ArgumentNullException>("noise", () => Scene.Conic.Search(strain, null));
        Assert.Throws<ArgumentNullException>("strain", () => Scene.Conic.Search(null, Scene.Noise));
        Assert.Throws<ArgumentNullException>("path", () => Scene.Conic.Save(null));
        Assert.Throws<ArgumentNullException>("path", () => SearchBank.Load(null));
    }

    [Fact]
    public void EveryTemplateIsInOneGroupWithAPositiveWeight()
    {
        Member[] members = [.. Scene.Conic.Families.SelectMany(family => family.Members)];
        Assert.Equal(Enumerable.Range(0, Scene.Templates.Length), members.Select(member => member.TemplateId).Order());
        Assert.All(members, member => Assert.True(member.Weight > 0));
    }

    [Fact]
    public void RepeatedTemplatesShareAGroup() =>
        Assert.Equal(1, SearchBank.Compress([.. Enumerable.Repeat(new Template(5, 4), 40)], Scene.Noise).GroupCount);

    [Theory]
    [InlineData(100, 100, "Template 1 (masses 100 and 100): it ends at 21.99 Hz")]
    [InlineData(0.1, 0.1, "raise the low frequency")]
    [InlineData(-1, 1, "mass1 is -1")]
    public void ATemplateOutOfRangeIsNamed(double mass1, double mass2, string message) => Assert.Contains(
        message, Refusal(() => SearchBank.Compress([new(5, 4), new(mass1, mass2)], Scene.Noise, Scene.Options)));

    private static string Refusal(Func<object> call) => Assert.Throws<ArgumentException>(call).Message;

    private sealed class Cancel : IProgress<double>
    {
        public void Report(double value) => throw new OperationCanceledException();
    }
}
