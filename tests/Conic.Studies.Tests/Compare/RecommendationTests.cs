using Conic.Studies.Compare;

namespace Conic.Studies.Tests.Compare;

public class RecommendationTests
{
    private static readonly Contender Flat = Setting(Contender.Flat, 1, cost: 1000, detection: 0.95);

    [Fact]
    public void TheFastestSettingThatKeepsTheRatesWins() => Assert.StartsWith(
        "Use the coarsened bank medoids:8: 5 times as fast",
        Recommendation.For(
        [
            Flat,
            Setting(Contender.Conic, 4, cost: 300, detection: 0.95),
            Setting(Contender.Coarsened, 8, cost: 200, detection: 0.945),
            Setting(Contender.Conic, 16, cost: 100, detection: 0.95, close: 0.8),
            Setting(Contender.Conic, 64, cost: 50, detection: 0.93),
        ]));

    [Fact]
    public void ASmallGainOrALossOfSignalsLeavesTheBankFlat() => Assert.StartsWith(
        "Do not compress",
        Recommendation.For(
            [Flat, Setting(Contender.Conic, 2, cost: 900, detection: 0.95), Setting(Contender.Conic, 4, 300, 0.5)]));

    private static Contender Setting(string method, int size, double cost, double detection, double close = 0.9) => new(
        new Outcome(new(method, size, [], []), "all", 6, 4, [new(detection, 0)], new(close, 0), default, cost),
        Basis: null, cost, cost);
}
