using System.CommandLine;

namespace Conic.Cli;

/// <summary><c>conic detect</c>: the segments that hold a signal, and the best template for each.</summary>
internal sealed class DetectCommand : SegmentCommand
{
    private readonly DetectorFlags _flags = new();
    private readonly Option<string?> _output = Flag.Output("the candidates, as CSV");

    public DetectCommand(Terminal terminal)
        : base(
            terminal,
            "detect",
            "Find the segments that hold a signal, and the best template for each.",
            "conic detect bank.conic segments.npy --false-alarm-rate 1e-4 -o candidates.csv",
            "conic detect bank.conic segments.npy --statistic max --follow-up-groups 3",
            "conic detect bank.conic segments.npy --statistic optimal --amplitude 8") =>
        Declare([.. _flags.Options, _output]);

    protected override void Run(ParseResult arguments)
    {
        (double rate, DetectorOptions options) = _flags.Read(arguments, Evaluation(arguments));
        string bankPath = BankPath(arguments);
        using var result = ResultFile.Open(Terminal, arguments.GetValue(_output), Input.PathsOf(arguments));
        using ConicBank bank = ConicBank.Load(bankPath);
        if (options.FollowUpGroups == 0 && Identifier.NeedsFollowUp(bank.Scheme, options.Identification))
            throw new UsageException("--follow-up-groups must be at least 1 for disjoint groups, and for bisection.");
        using SegmentFile segments = OpenSegments(arguments, bank);
        using Detector detector = Blame.On(bankPath, () => new Detector(bank, rate, options));

        var whitening = new WhiteningCheck(bank.Length);
        long Detect(IProgress<double>? progress) =>
            WriteCandidates(detector, segments, whitening, result.Text, progress);

        // A bar would garble the lines that scroll past it.
        long found = result.IsScreen ? Detect(null) : Terminal.WithProgress("Detecting", Detect);
        result.Commit();

        Terminal.Error.WriteLine(
            $"{Wording.Count(found, "candidate")} in {Wording.Count(segments.Count, "segment")}, where noise alone "
            + $"would give {rate * segments.Count:G4}. Threshold: {Describe(detector.Threshold)}."
            + (options.Statistic == DetectionStatistic.Max ? $" As an SNR: {detector.ThresholdSnr:G6}." : ""));
        if (whitening.Complaint() is { } complaint)
            Terminal.Warn($"{segments.Path}: {complaint}");
    }

    private static long WriteCandidates(
        Detector detector, SegmentFile segments, WhiteningCheck whitening, TextWriter text, IProgress<double>? progress)
    {
        long total = 0;
        int dimensions = detector.Options.SignalDimensions;
        var candidates = new Candidate[segments.BatchSize];
        var components = new SignalComponent[segments.BatchSize * dimensions];
        var csv = new CandidateCsv(text, dimensions);
        segments.ForEachBatch(progress, (batch, firstRow) =>
        {
            int found = detector.Search(batch, candidates, firstRow, components);
            for (int index = 0; index < found; index++)
                csv.Write(firstRow, candidates[index], components.AsSpan(index * dimensions, dimensions));
            whitening.Add(batch);
            total += found;
        });
        return total;
    }

    private static string Describe(Threshold threshold) => threshold.RelativeRateError == 0
        ? $"{threshold.Value:G6}, exact"
        : $"{threshold.Value:G6} +/- {threshold.StandardError:G2}, "
            + $"which holds the rate to {100 * threshold.RelativeRateError:G2}%";
}
