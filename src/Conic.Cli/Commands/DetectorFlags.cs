using System.CommandLine;

namespace Conic.Cli.Commands;

/// <summary>The flags that choose a detector's statistic and its identification.</summary>
internal sealed class DetectorFlags
{
    // In the order of the members of DetectionStatistic and IdentificationRule.
    private static readonly string[] Statistics = ["normalized-max", "max", "optimal", "marginalized"];
    private static readonly string[] Rules = ["standard", "bisection", "fixed-level", "relative-level"];

    private readonly Option<string> _statistic = new Option<string>("--statistic")
    {
        Description = "The largest X_m in units of its own noise, the largest raw X_m, the log likelihood ratio "
            + "ln X_opt, or that ratio over all amplitudes.",
        DefaultValueFactory = _ => Statistics[0],
    }.AcceptOnlyFromAmong(Statistics);

    private readonly Option<double?> _amplitude = new("--amplitude")
    {
        Description = "The SNR that the optimal statistic is tuned to. Without it, each segment's is estimated.",
        HelpName = "SNR",
    };

    private readonly Option<string> _identification = new Option<string>("--identification")
    {
        Description = "How the templates to evaluate are chosen. The standard is I_i for the bank's scheme.",
        DefaultValueFactory = _ => Rules[0],
    }.AcceptOnlyFromAmong(Rules);

    private readonly Option<int> _followUpGroups = new("--follow-up-groups")
    {
        Description = "The i of I_i: how many of the loudest groups to search, or how many runners-up of a label.",
        HelpName = "COUNT",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<double?> _followUpLevel = new("--follow-up-level")
    {
        Description = "The level X_T for fixed-level, or its fraction for relative-level.",
        HelpName = "LEVEL",
    };

    private readonly Option<int> _signalDimensions = new("--signal-dimensions")
    {
        Description = "How many templates to name for each signal.",
        HelpName = "COUNT",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Seeds the simulation that finds a threshold for which there is no formula.",
        HelpName = "SEED",
        DefaultValueFactory = _ => 0,
    };

    public Option[] Options =>
        [_statistic, _amplitude, _identification, _followUpGroups, _followUpLevel, _signalDimensions, _seed];

    public DetectorOptions Parse(ParseResult arguments, double falseAlarmRate, EvaluatorOptions evaluation)
    {
        var options = new DetectorOptions
        {
            Statistic = (DetectionStatistic)Array.IndexOf(Statistics, arguments.GetValue(_statistic)),
            Amplitude = arguments.GetValue(_amplitude),
            Identification = (IdentificationRule)Array.IndexOf(Rules, arguments.GetValue(_identification)),
            FollowUpGroups = arguments.GetValue(_followUpGroups) is >= 0 and var groups
                ? groups
                : throw new UsageException("--follow-up-groups cannot be negative."),
            FollowUpLevel = arguments.GetValue(_followUpLevel),
            SignalDimensions = arguments.GetValue(_signalDimensions),
            Seed = arguments.GetValue(_seed),
            Threads = evaluation.Threads,
            Blas = evaluation.Blas,
        };
        if (options.UsesLikelihood && falseAlarmRate < Detector.MinOptimalFalseAlarmRate)
            throw new UsageException("--false-alarm-rate must be at least 1e-12 with this statistic.");
        return options.Fault is { } fault ? throw new UsageException(fault) : options;
    }
}
