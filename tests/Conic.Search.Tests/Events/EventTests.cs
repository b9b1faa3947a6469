namespace Conic.Search.Tests;

public class EventTests
{
    private const double Time = Scene.Start + 30.1234;

    private static readonly Template Binary = new(6, 5, 0.2, -0.1);

    private static EventStretch About(StrainSource strain, params Gate[] gates) =>
        new(strain, gates, Scene.Noise, Waveform.Of(Binary, Approximant.TaylorF2), (30, 1000), Time);

    private static StrainSource Signal() =>
        Scene.Strain(64, 5, new Injection(Binary with { Approximant = Approximant.TaylorF2 }, Time, 1, 15));

    private static StrainSource Spoilt(Action<double[]> spoil)
    {
        var samples = new double[64 * 2048];
        Signal().Read(0, samples);
        spoil(samples);
        return StrainSource.FromSamples(samples, 2048, Scene.Start);
    }

    [Fact]
    public void TheSeriesPeaksAsThePlainFilterDoes()
    {
        var (time, snr) = new PlainFilter(Signal(), Scene.Noise).Peak(Binary, Time);

        Assert.Equal(snr.Magnitude, About(Signal()).Snr()(time), 0.01 * snr.Magnitude);
    }

    [Fact]
    public void AGateTakesAGlitchOutAndGapsAreLeftAlone()
    {
        StrainSource strain = Spoilt(samples =>
        {
            samples[29 * 2048] = 1e-17;
            samples.AsSpan(5 * 2048, 14 * 2048).Fill(double.NaN);
            samples.AsSpan(34 * 2048).Fill(double.NaN);
        });
        EventStretch gated = About(strain, new Gate(Scene.Start + 29, 0.05, 0.1));

        Assert.InRange(About(strain).Energy(200, 8)(Scene.Start + 29), 1e4, double.MaxValue);
        Assert.InRange(gated.Energy(200, 8)(Scene.Start + 29), 0, 1);
        Assert.Equal(About(Signal()).Snr()(Time), gated.Snr()(Time), 1.0);
    }

    [Fact]
    public void NoiseHasUnitEnergy()
    {
        EventStretch stretch = About(Scene.Strain(64, 6));

        double mean = Enumerable.Range(0, 8).Select(i => stretch.Energy(100 + 100 * i, 10))
            .Average(energy => Enumerable.Range(-2000, 4000).Average(i => energy(Time + i / 1000.0)));
        Assert.Equal(1, mean, 0.1);
    }

    [Fact]
    public void TheLoudestEventsAreDistinctAndRankedByReweightedSnr()
    {
        var loudest = new LoudestEvents(3);
        var random = new Random(1);
        for (int i = 0; i < 10_000; i++)
            loudest.Add(new Trigger { EndTime = 1000 * random.NextDouble(), Snr = 5 + random.NextDouble() });
        foreach (var (time, snr) in ((double, double)[])[(10, 9), (10.2, 12), (10.4, 11), (500, 8), (700, 7)])
            loudest.Add(new Trigger { EndTime = time, Snr = snr });
        loudest.Add(new Trigger { EndTime = 900, Snr = 30, Chisq = 3000, ChisqDof = 30 });

        Assert.Equal([10.2, 500, 700], loudest.Events.Select(trigger => trigger.EndTime));
    }
}
