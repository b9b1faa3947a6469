namespace Conic.Search.Tests;

public class TimeSlidesTests
{
    private const double Start = 1e9, Window = 0.012;

    /// <summary>Triggers at random times, whose ρ² less 25 is exponential with a mean of 2, as in noise.</summary>
    private static SingleTrigger[] Poisson(int count, int templates, double seconds, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => At(
            seconds * random.NextDouble(), Math.Sqrt(25 - 2 * Math.Log(random.NextDouble())), random.Next(templates)))];
    }

    private static SingleTrigger At(double time, double snr, int template = 0) => new(Start + time, template, snr, snr);

    private static LiveTime Live(params double[] edges) =>
        new(edges.Chunk(2).Select(span => new GpsSpan(Start + span[0], Start + span[1])));

    [Theory]
    [InlineData("H1", "L1", 10.013)]
    [InlineData("H1", "V1", 27.288)]
    [InlineData("l1", "v1", 26.448)]
    public void LightTravelTimesAreThePublishedOnes(string first, string second, double milliseconds) =>
        Assert.Equal(milliseconds, 1000 * DetectorSites.LightTravelTime(first, second).Value, 0.002);

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(6)]
    public void TheRateOfPoissonTriggersIsTheClosedForm(double excess)
    {
        const int Count = 20_000, Templates = 400;
        const double Seconds = 20_000;

        // Half of the time was not searched by both, and must count for nothing.
        var slides = new TimeSlides(
            Poisson(Count, Templates, Seconds, 1), Poisson(Count, Templates, Seconds, 2),
            Live(0, 9000, 12_000, 20_000).SharedWith(Live(4000, 17_000)), Window, clusterWindow: 1);

        // The sum of two exponentials passes 2x with the probability (1 + x)·e^(−x).
        double pairRate = 2 * Window * Math.Pow(Count / Seconds, 2) / Templates;
        double expected = pairRate * (1 + excess / 2) * Math.Exp(-excess / 2);
        Assert.Equal(expected, slides.Background.FalseAlarmRate(Math.Sqrt(50 + excess)).Value, 0.06 * expected);
    }

    [Fact]
    public void NoiseMakesAsManyCoincidencesAsItsRatesForetell()
    {
        var slides = new TimeSlides(
            Poisson(100_000, 100, 4000, 3), Poisson(100_000, 100, 4000, 4), Live(0, 4000), Window, clusterWindow: 1);

        foreach (int place in (int[])[30, 150, 350])
        {
            double foretold = 4000 * slides.Background.FalseAlarmRate(slides.Coincidences[place].Rank).Value;
            Assert.Equal(place, foretold, 3.5 * Math.Sqrt(place));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void EverySlideAgreesWithAPlainLoop(int seed)
    {
        const double Seconds = 10.1, Cluster = 0.3;
        SingleTrigger[] first = Poisson(150, 3, Seconds, seed), second = Poisson(150, 3, Seconds, -seed - 10);
        var slides = new TimeSlides(first, second, Live(0, Seconds), Window, Cluster);

        double[] Ranks(int slide)
        {
            double shift = slide * Seconds / (slides.Background.Slides + 1);
            var pairs = (
                from a in first
                from b in second
                let lag = a.EndTime - b.EndTime - shift
                where a.TemplateId == b.TemplateId
                where Math.Abs(slide == 0 ? lag : Math.IEEERemainder(lag, Seconds)) <= Window
                select (Time: a.EndTime, Rank: double.Hypot(a.Snr, b.Snr))).ToArray();
            return [.. pairs.Where(p => !pairs.Any(q => q.Rank > p.Rank && Math.Abs(q.Time - p.Time) <= Cluster))
                .Select(p => p.Rank).OrderDescending()];
        }

        Assert.Equal(Ranks(0), slides.Coincidences.Select(pair => pair.Rank));
        double[] background = [.. Enumerable.Range(1, slides.Background.Slides).SelectMany(Ranks)];
        Assert.NotEmpty(background);
        Assert.All(background, rank =>
            Assert.Equal(background.Count(other => other >= rank), slides.Background.CountReaching(rank)));
    }

    [Fact]
    public void ASignalsOwnTriggersAreInOneBackgroundButNotTheOther()
    {
        SingleTrigger[] first = [At(50, 20), At(20, 6)], second = [At(50.005, 6), At(70, 7)];

        var search = new CoincidenceSearch(first, second, Live(0, 100), Window, 1);

        double rank = Assert.Single(search.Coincidences).Rank;
        Assert.Equal(1, search.Background.CountReaching(rank));
        Background rest = search.BackgroundWithoutLoudest;
        Assert.Equal(0, rest.CountReaching(rank));
        Assert.Equal(1 / (98.0 * rest.Slides), rest.FalseAlarmRate(rank));
    }

    [Fact]
    public void TriggersAcrossAGapAreNoPair() => Assert.Empty(
        new TimeSlides([At(9.999, 8)], [At(20.001, 8)], Live(0, 10, 20, 30), Window, 1).Coincidences);

    [Fact]
    public void TooLittleTimeGivesNoRate() =>
        Assert.Null(new TimeSlides([At(0.1, 8)], [At(0.1, 8)], Live(0, 0.3), Window, 1).Background.FalseAlarmRate(1));
}
