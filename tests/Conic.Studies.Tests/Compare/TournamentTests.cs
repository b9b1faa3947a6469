using Conic.Studies.Compare;
using MathNet.Numerics.Distributions;

namespace Conic.Studies.Tests.Compare;

public class TournamentTests
{
    private const int Count = 32, GroupSize = 4;
    private const double Snr = 4;

    [Fact]
    public void AnOrthogonalBankMeetsTheClosedForm() => Assert.All(Run(new Trials(20_000, Threads: 2)), outcome =>
    {
        Strategy strategy = outcome.Strategy;
        double quiet = Math.Pow(0.99, 1.0 / strategy.FilterCount), threshold = Normal.InvCDF(0, 1, quiet);
        double missed = strategy.Method == "thinned"
            ? double.Lerp(quiet, Normal.CDF(Snr, 1, threshold), 1.0 / GroupSize)
            : Normal.CDF(Snr / Math.Sqrt(strategy.GroupSize), 1, threshold);

        Assert.Equal(1 - 0.99 / quiet * missed, outcome.Detection[0].Value, 4 * outcome.Detection[0].Error);
        Assert.Equal(strategy.FilterCount + (strategy.Method == "sums" ? GroupSize : 0), outcome.Evaluations);
    });

    [Fact]
    public void ResultsDoNotDependOnTheThreads()
    {
        Assert.Equal(Results(threads: 1), Results(threads: 3));

        static IEnumerable<object> Results(int threads) => Run(new Trials(1001, Threads: threads))
            .Select(outcome => (object)(outcome.Threshold, outcome.Detection[0], outcome.Close, outcome.Closest));
    }

    private static Outcome[] Run(Trials trials)
    {
        var templates = new Vectors(new float[Count * Count], Count);
        for (int n = 0; n < Count; n++)
            templates[n][n] = 1;
        Strategy[] strategies =
        [
            Strategy.Flat("flat", Count),
            Strategy.Sums("sums", GroupSize, Scheme.Partition(Count, GroupSize)),
            Strategy.Thinned("thinned", GroupSize, Enumerable.Range(0, Count / GroupSize)),
        ];
        var all = new Population("all", templates, (a, b) => a / GroupSize == b / GroupSize, (a, b) => a == b);
        return Tournament.Run(templates, strategies, [all], [Snr], [0.01], trials);
    }
}
