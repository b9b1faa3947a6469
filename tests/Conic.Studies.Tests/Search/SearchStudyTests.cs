using System.Numerics;
using Conic.Search;
using Conic.Studies.Search;

namespace Conic.Studies.Tests.Search;

public class SearchStudyTests
{
    private static readonly NoiseCurve Noise = DesignNoise.AdvancedLigo();
    private static readonly Template[] Bank = [.. Enumerable.Range(0, 120).Select(i => new Template(8 + 0.01 * i, 5))];

    [Fact]
    public void SignalsAreUniformInVolumeAndBetweenTemplates()
    {
        Injection[] signals = new SignalPopulation(Bank, threshold: 8, seed: 1).Draw(8000, start: 0);

        Assert.InRange(signals.Count(signal => signal.Snr > 2 * 5.5), 900, 1100);
        Assert.All(signals, signal => Assert.InRange(signal.Template.ChirpMass, Bank[0].ChirpMass, Bank[^1].ChirpMass));
        Assert.Empty(signals.Select(signal => signal.Template).Intersect(Bank));
        Assert.True(signals.Zip(signals.Skip(1), (a, b) => b.EndTime - a.EndTime).Min() >= 2);
    }

    [Fact]
    public void NeighboursAddUnderOnePercentToTheNoise()
    {
        Template[] wide = [.. Enumerable.Range(0, 999).Select(i => new Template(1.4 / Math.Sqrt(1 - i / 1010.0), 1.4))];
        Injection[] signals = new SignalPopulation(wide, threshold: 8, seed: 2).Draw(SignalPopulation.Sweep, start: 0);
        double[] band = [.. Enumerable.Range(30 * 64, 200 * 64).Select(k => k / 64.0)];
        double[] power = [.. band.Select(f => Math.Pow(f, -7.0 / 3) / Noise.Psd(f))];
        double[][] phases = Array.ConvertAll(
            signals, s => Array.ConvertAll(band, f => TaylorF2.Phase(s.Template, f) + Math.Tau * f * s.EndTime));

        double added = 0;
        for (int i = 0; i < signals.Length; i++)
        {
            for (int j = Math.Max(0, i - 4); j < i; j++)
            {
                Complex overlap = 0;
                for (int k = 0; k < band.Length; k++)
                    overlap += Complex.FromPolarCoordinates(power[k], phases[i][k] - phases[j][k]);
                added += Math.Pow(overlap.Magnitude / power.Sum() * double.Hypot(signals[i].Snr, signals[j].Snr), 2);
            }
        }

        // In noise alone the mean of |z|² is 2.
        Assert.InRange(added / signals.Length / 2, 0, 0.01);
    }

    [Fact]
    public void ALouderTriggerOfAnotherTemplateOrTimeIsNotTheSignals()
    {
        var attribution = new Attribution([Bank[0], new(2, 2)], SignalPower.Of(Noise, 30, 1000), 1000);
        Trigger[] triggers =
        [
            new() { EndTime = 10, Snr = 6 },
            new() { EndTime = 10, Snr = 9, TemplateId = 1 },
            new() { EndTime = 10.08, Snr = 9 },
        ];

        Assert.Equal([6, 0], attribution.Loudest([new(Bank[0], 10, 0, 6), new(Bank[0], 13, 0, 6)], triggers));
    }

    [Fact]
    public void TheIntervalIsWilsons()
    {
        // Newcombe (1998), Statistics in Medicine 17, 857, gives this interval for 81 of 263.
        var tally = new Tally();
        tally.Add(
            [.. Enumerable.Repeat(10.0, 263), 0], [.. Enumerable.Repeat(9.81, 81), .. Enumerable.Repeat(9.79, 183)]);

        Assert.Equal(0.2553, tally.Interval.Low, 1e-4);
        Assert.Equal(0.3662, tally.Interval.High, 1e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AHighPromiseIsMeasuredAsKept(bool recorded)
    {
        using var strain = new GaussianNoise(Noise, 2048, duration: 64, seed: 3);
        var study = new SearchStudy(
            Bank, Noise, new() { SnrThreshold = 6 }, [0.999], Seconds: 16, recorded ? [new Recording(strain)] : []);

        SearchResults results = study.Run(new Trials(40));

        Assert.Equal(["flat", "conic", "coarse"], results.Entrants.Select(entrant => entrant.Name));
        Assert.InRange(results.Entrants[0].Tally.Found, 40, 0.6 * results.Injected);
        Assert.All(results.Entrants, entrant => Assert.InRange(entrant.Tally.Recovery.Value, 0.9, 1));
        Assert.InRange(results.FittingRatio.Value, 0.97, 1.005);
        Assert.Contains("conic", results.Report("A title").Sections[0].Figures[0].Svg());
    }
}
