using System.CommandLine;
using System.Globalization;
using static System.FormattableString;

namespace Conic.Cli.Commands;

/// <summary><c>conic detect</c>: the segments that hold a signal, and the best template for each.</summary>
internal sealed class DetectCommand : SegmentCommand
{
    private const string NormalizedMax = "normalized-max";
    private const string Max = "max";

    private readonly Option<string> _falseAlarmRate = new("--false-alarm-rate")
    {
        Description = "The probability that one segment of unit white noise gives a candidate.",
        HelpName = "RATE",
        DefaultValueFactory = _ => "1e-4",
    };

    private readonly Option<string> _statistic = new Option<string>("--statistic")
    {
        Description = "The largest X_m in units of its own noise, or the largest raw X_m.",
        DefaultValueFactory = _ => NormalizedMax,
    }.AcceptOnlyFromAmong(NormalizedMax, Max);

    private readonly Option<int> _followUpGroups = new("--follow-up-groups")
    {
        Description = "How many of a candidate's loudest groups to search for the best template.",
        HelpName = "COUNT",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Seeds the simulation that finds the threshold of a correlated bank.",
        HelpName = "SEED",
        DefaultValueFactory = _ => 0,
    };

    private readonly Option<string?> _output = OutputOption("the candidates, as CSV");

    public DetectCommand(Terminal terminal)
        : base(
            terminal,
            "detect",
            "Find the segments that hold a signal, and the best template for each.",
            "conic detect bank.conic segments.npy --false-alarm-rate 1e-4 -o candidates.csv",
            "conic detect bank.conic segments.npy --statistic max --follow-up-groups 3")
    {
        foreach (Option option in new Option[] { _falseAlarmRate, _statistic, _followUpGroups, _seed, _output })
            Add(option);
    }

    protected override void Run(ParseResult arguments)
    {
        double rate = ParseRate(arguments.GetRequiredValue(_falseAlarmRate));
        DetectorOptions options = ParseOptions(arguments, Evaluation(arguments));
        (string bankPath, string segmentsPath) = InputPaths(arguments);
        using var result = ResultFile.Open(Terminal, arguments.GetValue(_output), bankPath, segmentsPath);
        using ConicBank bank = ConicBank.Load(bankPath);
        using var segments = new SegmentFile(segmentsPath, bank, bankPath);
        using Detector detector = Blame.On(bankPath, () => new Detector(bank, rate, options));

        var whitening = new WhiteningCheck(bank.Length);
        long Detect(IProgress<double>? progress) =>
            WriteCandidates(detector, segments, whitening, result.Text, progress);

        // A bar would garble the lines that scroll past it.
        long found = result.IsScreen ? Detect(null) : Terminal.WithProgress("Detecting", Detect);
        result.Commit();

        Terminal.Error.WriteLine(
            $"{Wording.Count(found, "candidate")} in {Wording.Count(segments.Count, "segment")}, where noise alone "
            + $"would give {rate * segments.Count:G4}. Threshold: {Describe(detector.Threshold)}.");
        if (whitening.Complaint() is { } complaint)
            Terminal.Warn($"{segmentsPath}: {complaint}");
    }

    private static long WriteCandidates(
        Detector detector, SegmentFile segments, WhiteningCheck whitening, TextWriter csv, IProgress<double>? progress)
    {
        long total = 0;
        var candidates = new Candidate[segments.BatchSize];
        csv.WriteLine("segment,template_id,group,statistic,snr");
        segments.ForEachBatch(progress, (batch, firstRow) =>
        {
            int found = detector.Search(batch, candidates, firstRow);
            foreach ((int segment, int template, int group, float statistic, float snr) in candidates.AsSpan(0, found))
                csv.WriteLine(Invariant($"{firstRow + segment},{template},{group},{statistic},{snr}"));
            whitening.Add(batch);
            total += found;
        });
        return total;
    }

    private static double ParseRate(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double rate)
        && rate is >= Detector.MinFalseAlarmRate and <= Detector.MaxFalseAlarmRate
            ? rate
            : throw new UsageException(
                $"--false-alarm-rate {text}: give a probability per segment, from 1e-100 to 0.999.");

    private DetectorOptions ParseOptions(ParseResult arguments, EvaluationOptions evaluation) => new()
    {
        Statistic = arguments.GetValue(_statistic) == Max ? DetectionStatistic.Max : DetectionStatistic.NormalizedMax,
        FollowUpGroups = arguments.GetValue(_followUpGroups) is >= 1 and var groups
            ? groups
            : throw new UsageException("--follow-up-groups must be at least 1."),
        Seed = arguments.GetValue(_seed),
        Threads = evaluation.Threads,
        Blas = evaluation.Blas,
    };

    private static string Describe(Threshold threshold) => threshold.RelativeRateError == 0
        ? $"{threshold.Value:G6}, exact"
        : $"{threshold.Value:G6} +/- {threshold.StandardError:G2}, "
            + $"which holds the rate to {100 * threshold.RelativeRateError:G2}%";
}
