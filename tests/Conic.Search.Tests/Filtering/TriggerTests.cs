using Conic.Kernels;

namespace Conic.Search.Tests;

public class TriggerTests
{
    [Theory]
    [InlineData(2.2, 2.0, 0.5)]
    [InlineData(7, 4, -0.6)]
    [InlineData(14, 8, 0.3)]
    [InlineData(30, 20, 0)]
    [InlineData(5, 3, 0.7, Approximant.IMRPhenomD)]
    [InlineData(36, 29, -0.2, Approximant.IMRPhenomD)]
    [InlineData(120, 30, 0.4, Approximant.IMRPhenomD)]
    public void TriggersAreThoseOfAPlainFilter(
        double mass1, double mass2, double spin, Approximant model = Approximant.TaylorF2)
    {
        // Neighbours far enough apart to use the whole of a family's window.
        Template[] templates = [.. Enumerable.Range(-2, 5).Select(i =>
            new Template(mass1 * (1 + i * 1.5e-3 * Math.Pow(mass2 / 2, 5.0 / 3)), mass2, spin, 0.1 * i)
            {
                Approximant = model,
            })];
        Injection[] signals =
            [.. templates.Select((t, i) => new Injection(t, Scene.Start + 35.1234 + 5 * i, i - 2, 12))];
        using StrainSource strain = Scene.Strain(64, seed: 2, signals);
        var plain = new PlainFilter(strain, Scene.Noise);

        foreach (SearchMethod method in Enum.GetValues<SearchMethod>())
        {
            Trigger[] triggers = Scene.Search(
                SearchBank.Compress(templates, Scene.Noise, new() { Method = method }), strain);
            foreach (int id in (int[])[0, 2, 4])
            {
                var (time, snr) = plain.Peak(templates[id], signals[id].EndTime);
                Trigger trigger = Assert.Single(triggers, t => t.TemplateId == id && Math.Abs(t.EndTime - time) < 0.5);
                Assert.Equal(snr.Magnitude, trigger.Snr, 0.005 * snr.Magnitude);
                Assert.Equal(time, trigger.EndTime, 2e-4);
                Assert.Equal(0, Math.IEEERemainder(snr.Phase - trigger.CoaPhase, Math.Tau), 0.1);
            }
        }
    }

    [Fact]
    public void SnrDoesNotDependOnWhereSamplesOrSeamsFall()
    {
        SegmentLayout layout = SegmentLayout.For(Scene.Conic);
        double[] times = [20.0001, 30.0005, 40.0023, layout.Step + 0.0002, 2 * layout.Step - 0.0004, 3 * layout.Step];
        Injection[] signals = [.. times.Select(time => new Injection(Scene.Templates[7], Scene.Start + time, 1, 9))];
        var silence = StrainSource.FromSamples(new double[(3 * layout.Step + 9) * 2048], 2048, Scene.Start);
        using var strain = new InjectedStrain(silence, signals, Scene.Noise, 30);

        Trigger[] triggers =
            [.. Scene.Search(Scene.Conic, strain, new() { KeepZeros = true }).Where(t => t.TemplateId == 7)];

        Assert.Equal(times.Length, triggers.Length);
        Assert.All(triggers.Zip(signals), pair =>
        {
            Assert.Equal(9, pair.First.Snr, 0.02);
            Assert.Equal(pair.Second.EndTime, pair.First.EndTime, 3e-5);
            Assert.Equal(1, pair.First.CoaPhase, 0.02);
        });
    }

    [Fact]
    public void ChiSquaredIsItsDegreesForSignalsAndLargeForGlitches()
    {
        Injection[] signals = [.. Enumerable.Range(0, 40)
            .Select(i => new Injection(Scene.Templates[i], Scene.Start + 10 + 6 * i, i, 25))];
        using StrainSource strain = Scene.Strain(280, seed: 12, signals);
        var samples = new double[strain.Length];
        strain.Read(0, samples);
        for (int i = -200; i <= 200; i++)
            samples[265 * 2048 + i] += 1.5e-21 * Math.Exp(-i * i / 800.0) * Math.Sin(Math.Tau * 90 * i / 2048);

        Trigger[] triggers = Scene.Search(Scene.Conic, StrainSource.FromSamples(samples, 2048, Scene.Start));

        Trigger[] found = [.. signals.Select((s, id) =>
            triggers.Single(t => t.TemplateId == id && Math.Abs(t.EndTime - s.EndTime) < 0.1))];
        Assert.Equal(1, found.Average(t => t.Chisq / t.ChisqDof), 0.09);
        Assert.All(found, t => Assert.Equal(
            (int)(0.72 * Math.Pow(TaylorF2.EndFrequency(Scene.Templates[t.TemplateId]), 0.7)),
            t.ChisqDof / 2 + 1));
        Trigger glitch = triggers.Where(t => t.EndTime > Scene.Start + 260).MaxBy(t => t.Snr);
        Assert.True(glitch.Snr > 7 && glitch.ReweightedSnr < 0.6 * glitch.Snr, $"{glitch}");
    }

    [Theory]
    [InlineData(20, 30)]
    [InlineData(47.3, 47.3)]
    public void TheLargerOfTwoLowFrequenciesIsUsed(double own, double used)
    {
        Template[] templates = [new(6, 5), new(6, 5) { FLower = own }];
        using StrainSource strain = Scene.Strain(64, seed: 13, new Injection(templates[0], Scene.Start + 30, 0, 30));
        double expected = new PlainFilter(strain, Scene.Noise).Peak(templates[0], Scene.Start + 30, used).Snr.Magnitude;

        Trigger[] triggers = Scene.Search(SearchBank.Compress(templates, Scene.Noise, Scene.Options), strain);

        Assert.Equal(
            expected, triggers.Where(trigger => trigger.TemplateId == 1).Max(trigger => trigger.Snr), 0.005 * expected);
    }

    [Fact]
    public void ATemplateLongerThanTheStrainStartsLater()
    {
        Template[] templates = [new(1.4, 1.4), new(6, 5)];

        // A late start is a ramp over one bin, which sees other noise than a sharp one does, but the same signal.
        var silence = StrainSource.FromSamples(new double[32 * 2048], 2048, Scene.Start);
        using var strain = new InjectedStrain(silence, [new(templates[0], Scene.Start + 20, 0, 20)], Scene.Noise, 30);
        var bank = SearchBank.Compress(templates, Scene.Noise, Scene.Options);
        var options = new SearchOptions { StrainDuration = 32, KeepZeros = true };
        using var search = new StrainSearch(bank, Scene.Noise, 2048, Scene.Start, options);

        double start = search.HighestRaisedStart;
        Assert.Equal(1, search.ShortenedTemplates);
        Assert.Equal(14, new TaylorF2Waveform(templates[0]).TimeToMerger(start), 0.02);
        double expected = new PlainFilter(strain, Scene.Noise).Peak(templates[0], Scene.Start + 20, start)
            .Snr.Magnitude;
        Assert.Equal(expected, search.Run(strain).Max(trigger => trigger.Snr), 0.005 * expected);
    }

    [Fact]
    public void SigmaGivesAdvancedLigosHorizonForNeutronStars()
    {
        // The design's published horizon, at an SNR of 8, is about 445 Mpc.
        var bank = SearchBank.Compress([new Template(1.4, 1.4)], Scene.Noise, new() { LowFrequency = 15 });
        using var search = new StrainSearch(bank, Scene.Noise, 2048, Scene.Start);
        Assert.Equal(445, Math.Sqrt(search.SigmaSquared(0)) / 8, 20.0);
    }

    [Fact]
    public void SigmaCountsOnlyTheBandThatSlowStrainHolds()
    {
        double Sigma(int rate, double high)
        {
            var bank = SearchBank.Compress([new Template(1.4, 1.4)], Scene.Noise, new() { HighFrequency = high });
            using var search = new StrainSearch(bank, Scene.Noise, rate, Scene.Start);
            return Math.Sqrt(search.SigmaSquared(0));
        }

        Assert.Equal(1, Sigma(rate: 1024, high: 1000) / Sigma(rate: 2048, high: 488), 1e-4);
    }

    [Fact]
    public void MeanPowerInNoiseIsTwo()
    {
        using StrainSource strain = Scene.Strain(2048, seed: 3);
        var samples = new double[strain.Length];
        strain.Read(0, samples);
        var layout = new SegmentLayout(1024, 40, 8, 0);
        using var segmenter = new Segmenter(new Whitener(Scene.Noise, 2048, 30), layout, fft: default, 50);
        var plan = new SearchPlan(Scene.Conic, Scene.Conic.Waveforms, layout, segmenter.Power, new());
        using var segment = new Segment(layout);
        segmenter.Take(samples);
        segmenter.Cut(segment);

        FamilyPlan family = plan.Families.MaxBy(f => f.Filters.Length);
        using var output = new ReferenceOutput(family.Grid, layout, fft: default);
        output.Filter(segment, plan.Waveforms[family.Family.ReferenceId], family.TopFrequency);
        var sampler = new RatioSampler(family.Grid, plan.Waveforms, plan.Measures);
        sampler.SetReference(plan.Waveforms[family.Family.ReferenceId]);
        var ratio = new Complex<float>[family.Grid.Bins];
        var member = new Complex<float>[family.Grid.BlockBins];
        sampler.Sample(family.Family.Members.Last(), ratio);
        using var interpolator = new BlockResponse(family.Grid.Bins);
        interpolator.Interpolate(ratio, 1, member);

        using var correlator = new LaneCorrelator(family.Grid.BlockBins);
        foreach (GroupFilter filter in family.Filters.Append(new GroupFilter(0, member, GatePower: 0, Cost: 0)))
        {
            List<LoudSample> all = [];
            for (int batch = 0; batch < output.Batches - 1; batch++)
            {
                output.Load(batch, family.Grid.BlockBins);
                all.AddRange(correlator.Correlate(output.Blocks, filter.FirstBin, filter.Response, -1));
            }

            // Some 50,000 independent samples leave a deviation of 0.009, and the first 2 s are blank.
            Assert.Equal(2, all.Skip(all.Count / 50).Average(sample => sample.Power), 0.06);
        }
    }

    [Fact]
    public void GroupedMethodsRecoverWhatTheFlatOneFinds()
    {
        var random = new Random(4);
        Injection[] signals = [.. Scene.Binaries(400, seed: 5).Select((template, i) => new Injection(
            template, Scene.Start + 10 + 2.5 * i + random.NextDouble() / 10, i,
            4 / Math.Cbrt(1 - 0.99 * random.NextDouble())))];
        using StrainSource strain = Scene.Strain(1024, seed: 6, signals);
        double[] Loudest(Trigger[] triggers) => [.. signals.Select(signal =>
            triggers.Where(t => Math.Abs(t.EndTime - signal.EndTime) < 0.1).Select(t => t.Snr).DefaultIfEmpty().Max())];
        double[] flat = Loudest(Scene.Search(Scene.Flat, strain));

        foreach (SearchBank bank in (SearchBank[])[Scene.Conic, Scene.Coarse])
        {
            double[] grouped = Loudest(Scene.Search(bank, strain));
            Assert.InRange(flat.Count(snr => snr > 0), 150, 400);
            Assert.InRange(
                flat.Where((snr, i) => grouped[i] < 0.98 * snr).Count(), 0, 0.01 * flat.Count(snr => snr > 0));
        }

        Assert.InRange(Scene.Conic.GroupCount, 1, Math.Min(Scene.Templates.Length / 10, Scene.Coarse.GroupCount));
    }

    [Fact]
    public void AVeryLoudSignalIsFilteredMemberByMember()
    {
        using StrainSource strain = Scene.Strain(
            64, seed: 9, new Injection(Scene.Templates[3], Scene.Start + 30, 0, 1000));
        var ungated = new SearchOptions { GateThreshold = double.PositiveInfinity };

        Trigger conic = Scene.Search(Scene.Conic, strain, out SearchWork work, ungated).MaxBy(trigger => trigger.Snr);

        Assert.Equal(3, conic.TemplateId);
        Assert.Equal(1000, conic.Snr, 5.0);
        Assert.True(work.SecondsFilteredFlat > 0);
    }
}
