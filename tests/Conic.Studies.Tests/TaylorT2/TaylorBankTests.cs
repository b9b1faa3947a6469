using System.Globalization;
using System.Text.Json.Nodes;
using Conic.Kernels;
using Conic.Studies.Compare;
using Conic.Studies.TaylorT2;

namespace Conic.Studies.Tests.TaylorT2;

/// <summary>Tests the lite bank, or the full one where CONIC_TEST_FULL_BANK is set.</summary>
public class TaylorBankTests
{
    private static readonly bool Full = Environment.GetEnvironmentVariable("CONIC_TEST_FULL_BANK") is not null;
    private static readonly Trials TwentyThousand = new(20_000, Threads: Environment.ProcessorCount);
    private static readonly TaylorBank Bank = new(Full, Environment.ProcessorCount);

    private static readonly SingularBasis Basis =
        SingularBasis.Build(Bank.Templates.Values, Bank.Templates.Length, TaylorStudy.KeptShare);

    private static readonly Vectors Templates = Bank.Templates.In(Basis).Normalized();

    private static JsonNode Expected => Recipe.Load()[Full ? "full" : "lite"];

    [Fact]
    public void TheBankMatchesTheReference()
    {
        JsonNode expected = Expected, bank = expected["bank"], mismatch = bank["neighbour_mismatch"];
        double[] mismatches = [.. Enumerable.Range(0, TaylorBank.Count).SelectMany(MismatchesWithNext).Order()];
        foreach (var (name, share) in new[] { ("min", 0), ("p10", 0.1), ("median", 0.5), ("p90", 0.9), ("max", 1) })
        {
            double place = share * (mismatches.Length - 1);
            double quantile = double.Lerp(mismatches[(int)place], mismatches[(int)Math.Ceiling(place)], place % 1);
            Assert.Equal((double)mismatch[name], quantile, 1e-5);
        }

        foreach (var (name, injection) in expected["refs"]["injections"].AsObject())
        {
            Vectors signal = Bank.Signal(Recipe.Injection(name, injection));
            var overlaps = Enumerable.Range(0, TaylorBank.Count).Select(n =>
                (Value: InnerProduct.Real<float>(Bank.Templates[n], signal[0]), Point: GridPoint.OfTemplate(n)))
                .ToArray();
            var best = overlaps.MaxBy(overlap => overlap.Value);
            Assert.Equal(Recipe.Point(bank["global_best"][name]["ij"]), best.Point);
            Assert.Equal((double)bank["global_best"][name]["overlap"], best.Value, 1e-5);
            if (name != "centre")
                continue;
            double onEdge = overlaps.Where(overlap => overlap.Point is { Row: 0 or 127 } or { Column: 0 or 127 })
                .Max(overlap => overlap.Value);
            Assert.Equal((double)bank["centre_injection_max_overlap_on_edge"], onEdge, 1e-5);
        }

        static IEnumerable<double> MismatchesWithNext(int n) =>
            from next in n % 128 < 127 ? [n + 1, n + 128] : new[] { n + 128 }
            where next < TaylorBank.Count
            select 1.0 - Bank.Templates.Overlap(n, next);
    }

    [Fact]
    public void EveryRateMatchesTheReference()
    {
        JsonNode expected = Expected;
        int referenceTrials = (int)expected["mc"]["trials"];
        Strategy[] strategies =
        [
            Strategy.Flat("full", TaylorBank.Count),
            .. TaylorStudy.BlockSides.SelectMany(side => new[]
            {
                SquareBlocks.Sums(side, normalized: false) with { Method = "partition" },
                SquareBlocks.Sums(side, normalized: true) with { Method = "partition_norm" },
                SquareBlocks.Thinned(side, side / 2) with { Method = "coarse_hi" },
                SquareBlocks.Thinned(side, side / 2 - 1) with { Method = "coarse_lo" },
            }),
        ];
        Population[] injections = [.. expected["refs"]["injections"].AsObject().Select(injection =>
        {
            GridPoint point = Recipe.Injection(injection.Key, injection.Value);
            return TaylorStudy.Lone(injection.Key, point, Bank.Signal(point).In(Basis));
        })];

        Outcome[] outcomes = Tournament.Run(Templates, strategies, injections, [4, 6, 8], [0.01], TwentyThousand);

        Assert.Equal(4 * 3 * 21, outcomes.Length);
        Assert.All(outcomes, outcome =>
        {
            JsonNode row = expected["mc"][outcome.Population][outcome.Snr.ToString(CultureInfo.InvariantCulture)]
                [outcome.Strategy.Method][outcome.Strategy.GroupSize.ToString(CultureInfo.InvariantCulture)];
            Estimate detection = outcome.Detection[0];
            AssertRate((double)row["P_D"], detection.Value, double.Hypot((double)row["se"], detection.Error));
            AssertRate((double)row["loc12"], outcome.Close.Value, 0);
            AssertRate((double)row["loc4"], outcome.Closest.Value, 0);
            Assert.Equal(1, outcome.Threshold / (double)row["threshold"], 0.03);
        });

        // A rate of 0 or 1 has no error of its own, so the pooled binomial error is the floor.
        void AssertRate(double reference, double rate, double error)
        {
            double pooled = (reference * referenceTrials + rate * TwentyThousand.Count)
                / (referenceTrials + TwentyThousand.Count);
            double binomial = Math.Sqrt(pooled * (1 - pooled) * (1.0 / referenceTrials + 1.0 / TwentyThousand.Count));
            Assert.Equal(reference, rate, 4 * Math.Max(error, binomial));
        }
    }

    [Theory]
    [InlineData(1024, 0.977)]
    [InlineData(256, 0.969)]
    [InlineData(64, 0.935)]
    [InlineData(16, 0.747)]
    public void ClustersReachTheReferenceRatesAndBeatTheirMedoids(int groups, double referenceRate)
    {
        Assert.SkipWhen(Full, "The reference rates are those of the lite bank.");
        var (sums, medoids) = Strategy.Clusters(Bank.Templates, TaylorBank.Count / groups, seed: 0);

        Outcome[] outcomes = Tournament.Run(
            Templates, [Strategy.Flat("flat", TaylorBank.Count), sums, medoids], [TaylorStudy.EveryTemplate(Templates)],
            [6], [0.01], TwentyThousand with { Count = 50_000 });

        (Estimate clustered, Estimate coarsened) = (outcomes[1].Detection[0], outcomes[2].Detection[0]);
        TestContext.Current.TestOutputHelper.WriteLine($"M = {groups}: clustered {clustered}, medoids {coarsened}");
        Assert.InRange(sums.FilterCount, 1, groups);
        Assert.InRange(clustered.Value, referenceRate - 0.01, 1);
        if (groups <= 64)
            Assert.InRange(clustered.Value - coarsened.Value, 3 * double.Hypot(clustered.Error, coarsened.Error), 1);
    }
}
