using System.CommandLine;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary><c>conic coincide</c>: the triggers that two detectors share, and their false-alarm rates.</summary>
internal sealed class CoincideCommand : Subcommand
{
    private const double LargestMargin = 0.05;

    private readonly Argument<string> _first = new("FIRST")
    {
        Description = "One detector's triggers, as CSV from 'conic search'.",
    };

    private readonly Argument<string> _second = new("SECOND") { Description = "Another's, from the same bank." };

    private readonly Option<double> _margin = new("--timing-margin")
    {
        Description = "What is added to the light travel time, for errors in the triggers' times.",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => 0.002,
    };

    private readonly Option<double> _clusterWindow = new("--cluster-window")
    {
        Description = "A coincidence is dropped if a better one lies this near.",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<string?> _output = OutputOption("the coincidences, as CSV");

    public CoincideCommand(Terminal terminal)
        : base(
            terminal,
            "coincide",
            "Pair two detectors' triggers, and estimate false-alarm rates from time slides.",
            "conic coincide H1.csv L1.csv -o coincidences.csv")
    {
        Add(_first);
        Add(_second);
        foreach (Option option in (Option[])[_margin, _clusterWindow, _output])
            Add(option);
    }

    protected override void Run(ParseResult arguments)
    {
        double margin = arguments.GetValue(_margin), clusterWindow = arguments.GetValue(_clusterWindow);
        if (margin is not (>= 0 and <= LargestMargin))
            throw new UsageException($"--timing-margin is {margin}, but must be from 0 to {LargestMargin} seconds.");
        if (clusterWindow is not (>= 0 and < double.PositiveInfinity))
            throw new UsageException($"--cluster-window is {clusterWindow}, but must be finite and not negative.");

        string[] paths = [ExistingFile(arguments.GetValue(_first)), ExistingFile(arguments.GetValue(_second))];
        using var result = ResultFile.Open(
            Terminal, arguments.GetValue(_output), [.. paths, .. paths.Select(Formats.TriggerSidecar.PathBeside)]);
        DetectorTriggers first = new(paths[0], Terminal), second = new(paths[1], Terminal);
        first.RequirePartner(second);
        LiveTime live = first.Searched.SharedWith(second.Searched);
        if (live.Seconds == 0)
            throw first.Mismatch(second, "there is no time that both searched");

        double window = LightTravelTime(first, second) + margin;
        var search = new CoincidenceSearch(first.Triggers, second.Triggers, live, window, clusterWindow);
        var report = new CoincidenceReport(first, second, search);
        report.WriteTable(result.Text);
        result.Commit();
        report.WriteSummary(Terminal.Error, live, window);
    }

    private double LightTravelTime(DetectorTriggers first, DetectorTriggers second)
    {
        if (DetectorSites.LightTravelTime(first.Detector ?? "", second.Detector ?? "") is { } seconds)
            return seconds;

        Terminal.Warn("a detector is unknown, so the light travel time is that across the Earth. "
            + "Put H1, L1, V1, K1 or G1 in each file's name.");
        return DetectorSites.AcrossTheEarth;
    }
}
