using System.CommandLine;

namespace Conic.Cli;

/// <summary>The flags that choose a detector's threshold, its statistic and its identification.</summary>
internal sealed class DetectorFlags
{
    private static readonly DetectorOptions Defaults = new();

    private readonly Option<double> _falseAlarmRate = Flag.FalseAlarmRate(1e-4);

    private readonly ChoiceFlag<DetectionStatistic> _statistic = new(
        "--statistic",
        "The largest X_m in units of its own noise, the largest raw X_m, the log likelihood ratio ln X_opt, or that "
        + "ratio over all amplitudes.");

    private readonly Option<double?> _amplitude = Flag.Of<double?>(
        "--amplitude", "SNR", "The SNR that the optimal statistic is tuned to. [default: estimated for each segment]");

    private readonly ChoiceFlag<IdentificationRule> _identification = new(
        "--identification", "How the templates to evaluate are chosen. The standard is I_i for the bank's scheme.");

    private readonly Option<int> _followUpGroups = Flag.Of(
        "--follow-up-groups", "N",
        "The i of I_i: how many of the loudest groups to search, or how many runners-up of a label.",
        Defaults.FollowUpGroups);

    private readonly Option<double?> _followUpLevel = Flag.Of<double?>(
        "--follow-up-level", "LEVEL", "The level X_T for fixed-level, or its fraction for relative-level.");

    private readonly Option<int> _signalDimensions =
        Flag.Of("--signal-dimensions", "N", "How many templates to name for each signal.", Defaults.SignalDimensions);

    private readonly Option<int> _seed =
        Flag.Seed("the simulation that finds a threshold for which there is no formula", Defaults.Seed);

    public Option[] Options =>
    [
        _falseAlarmRate, _statistic, _amplitude, _identification, _followUpGroups, _followUpLevel, _signalDimensions,
        _seed,
    ];

    public (double FalseAlarmRate, DetectorOptions Options) Read(ParseResult arguments, EvaluatorOptions evaluation)
    {
        var options = new DetectorOptions
        {
            Statistic = _statistic.Read(arguments),
            Amplitude = arguments.GetValue(_amplitude),
            Identification = _identification.Read(arguments),
            FollowUpGroups = arguments.InRange(_followUpGroups, 0, ConicBank.MaxTemplateCount),
            FollowUpLevel = arguments.GetValue(_followUpLevel),
            SignalDimensions = arguments.InRange(_signalDimensions, 1, DetectorOptions.MaxSignalDimensions),
            Seed = arguments.GetValue(_seed),
            Threads = evaluation.Threads,
            Blas = evaluation.Blas,
        };
        if (options.Fault is { } fault)
            throw new UsageException($"{Wording.MidSentence(fault)} See 'conic detect --help'.");

        double least = options.UsesLikelihood ? Detector.MinOptimalFalseAlarmRate : Detector.MinFalseAlarmRate;
        return (arguments.InRange(_falseAlarmRate, least, Detector.MaxFalseAlarmRate), options);
    }
}
