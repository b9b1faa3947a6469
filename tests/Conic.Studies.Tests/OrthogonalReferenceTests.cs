using System.Text.Json.Nodes;
using MathNet.Numerics;

namespace Conic.Studies.Tests;

/// <summary>The orthogonal experiments, against an independent simulation of 400,000 trials.</summary>
public class OrthogonalReferenceTests
{
    private const double FalseAlarmRate = 0.01, ReferenceTrials = 400_000;

    private static readonly Trials Trials = new(30_000, Seed: 1, Threads: Environment.ProcessorCount);

    private static readonly Dictionary<string, double> AmplitudeFactors =
        new() { ["X_opt"] = 1, ["X_opt_half"] = 0.5, ["X_opt_double"] = 2 };

    [Fact]
    public void EveryRowIsMetWithinFourStandardErrors()
    {
        JsonNode[] rows = Rows();
        Assert.Equal(69, rows.Length);
        Assert.Empty(rows.SelectMany(row => Misses(row, OrthogonalStudy.Optimal)).ToArray());
    }

    [Fact]
    public void TheBinomialStatisticAsPrintedFailsThatTest()
    {
        JsonNode row = Rows().Single(row => (int?)row["params"]["R"] == 4 && (double)row["rho"] == 10);

        List<string> misses = Misses(row, (scheme, amplitude) => AsPrinted(scheme.GroupCount, 4, amplitude));

        Assert.Contains(misses, miss => miss.Contains("X_opt P_D"));
        Assert.Contains(misses, miss => miss.Contains("X_opt D"));
        Assert.All(misses, miss => Assert.DoesNotContain("as_printed", miss));
    }

    private static JsonNode[] Rows() =>
        [.. JsonNode.Parse(File.ReadAllText(TestData.Reference("orthogonal.json")))["rows"].AsArray()];

    private static List<string> Misses(JsonNode row, Func<Scheme, double, Func<Experiment.Statistic>> optimal)
    {
        Scheme scheme = SchemeOf(row);
        double snr = (double)row["rho"];
        var statistics = row["detection"].AsObject().Where(entry => entry.Key.StartsWith('X')).ToArray();
        var rules = row["identification"].AsObject().Where(entry => entry.Value is not null).ToArray();
        var (rocs, searches) = new Experiment(new OrthogonalBank(scheme.TemplateCount), scheme, snr)
        {
            Statistics = [.. statistics.Select(entry => entry.Key switch
            {
                "X_max" => Experiment.Max,
                "X_opt_as_printed" => AsPrinted(scheme.GroupCount, (int)row["params"]["R"], snr),
                var name => optimal(scheme, snr * AmplitudeFactors[name]),
            })],
            Searches = [.. rules.Select(entry => Searches.Standard(scheme, entry.Key[^1] - '0'))],
        }.Run(Trials);

        List<string> misses = [];
        Count("M", scheme.GroupCount, row["detection"]);
        foreach (var ((name, expected), roc) in statistics.Zip(rocs))
        {
            Compare($"{name} P_D", roc.DetectionRate(FalseAlarmRate), expected["P_D"]);
            Compare($"{name} D", roc.Discrimination(), expected["D"]);
        }

        foreach (var ((name, expected), search) in rules.Zip(searches))
        {
            Compare($"{name} P_I", search.Rate(), expected["P_I"]);
            Count(name, search.Evaluations, expected);
        }

        return misses;

        void Count(string what, double evaluations, JsonNode expected)
        {
            if (evaluations != (double)expected["N_eval"])
                misses.Add($"{scheme} at {snr}: {what} takes {evaluations}, not {expected["N_eval"]}");
        }

        void Compare(string what, Estimate ours, JsonNode expected)
        {
            // Where no trial failed there is no spread to measure, so the reference's is scaled to our trials.
            double theirs = (double)expected["se"];
            double error = ours.Error > 0 ? ours.Error : theirs * Math.Sqrt(ReferenceTrials / Trials.Count);
            if (!(Math.Abs(ours.Value - (double)expected["mc"]) <= 4 * double.Hypot(error, theirs) + 1e-5))
                misses.Add($"{scheme} at {snr}: {what} is {ours.Value} ± {ours.Error:G2}, not {expected["mc"]}");
        }
    }

    private static Scheme SchemeOf(JsonNode row) => Scheme.Parse(
        (string)row["scheme"] switch
        {
            "partition" => $"partition:{row["params"]["P"]}",
            "coarsened" => $"coarse:{row["params"]["P"]}",
            "base" => $"base:{row["params"]["B"]}",
            _ => $"binomial:{row["params"]["M"]},{row["params"]["R"]}",
        },
        (int)row["N"]);

    /// <summary>The paper's binomial ln X_opt, whose α and β are swapped, less its constant terms.</summary>
    private static Func<Experiment.Statistic> AsPrinted(int sets, int setsPerLabel, double amplitude) => () =>
    {
        double alpha = 1 / SpecialFunctions.Binomial(sets - 1, setsPerLabel - 1);
        double beta = 1 / SpecialFunctions.Binomial(sets - 2, setsPerLabel - 1);
        return conic =>
        {
            Span<double> sumsOverSubsets = stackalloc double[setsPerLabel + 1];
            sumsOverSubsets[0] = 1;
            double trace = 0;
            foreach (float statistic in conic)
            {
                trace += statistic;
                double factor = Math.Exp(alpha * amplitude * statistic);
                for (int size = setsPerLabel; size > 0; size--)
                    sumsOverSubsets[size] += factor * sumsOverSubsets[size - 1];
            }

            return (beta - alpha) * amplitude * trace + Math.Log(sumsOverSubsets[^1]);
        };
    };
}
