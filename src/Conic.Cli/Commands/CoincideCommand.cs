using System.CommandLine;
using Conic.Search;

namespace Conic.Cli;

/// <summary><c>conic coincide</c>: the triggers that two detectors share, and their false-alarm rates.</summary>
internal sealed class CoincideCommand : Subcommand
{
    private const double LargestMargin = 0.05, LargestWindow = 1e6;

    private static readonly InputRole Triggers = new("a table of triggers, as CSV", FileKind.Triggers);

    private readonly InputArgument<string> _first = new("FIRST", Triggers)
    {
        Description = "One detector's triggers, as CSV from 'conic search'.",
    };

    private readonly InputArgument<string> _second = new("SECOND", Triggers)
    {
        Description = "Another detector's triggers, from the same bank.",
    };

    private readonly Option<double> _margin = Flag.Of(
        "--timing-margin", "SECONDS", "What is added to the light travel time, for errors in the end times.", 0.002);

    private readonly Option<double> _clusterWindow =
        Flag.Of("--cluster-window", "SECONDS", "A coincidence is dropped if a better one lies this near.", 1.0);

    private readonly Option<string?> _output = Flag.Output("the coincidences, as CSV");

    public CoincideCommand(Terminal terminal)
        : base(
            terminal,
            "coincide",
            "Pair two detectors' triggers, and estimate false-alarm rates from time slides.",
            "conic coincide H1.csv L1.csv -o coincidences.csv") =>
        Declare(_first, _second, _margin, _clusterWindow, _output);

    protected override void Run(ParseResult arguments)
    {
        double margin = arguments.InRange(_margin, 0, LargestMargin);
        double clusterWindow = arguments.InRange(_clusterWindow, 0, LargestWindow);
        string[] paths = [arguments.GetRequiredValue(_first), arguments.GetRequiredValue(_second)];
        using var result = ResultFile.Open(
            Terminal, arguments.GetValue(_output), [.. paths, .. paths.Select(Formats.TriggerSidecar.PathBeside)]);
        DetectorTriggers first = new(paths[0]), second = new(paths[1]);
        first.RequirePartner(second);
        LiveTime live = first.Searched.SharedWith(second.Searched);
        if (live.Seconds == 0)
            throw first.Mismatch(second, "there is no time that both searched; search the same GPS times in each");

        first.WarnOfAssumptions(Terminal);
        second.WarnOfAssumptions(Terminal);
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
