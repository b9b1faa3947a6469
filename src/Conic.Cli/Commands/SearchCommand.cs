using System.CommandLine;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary><c>conic search</c>: triggers in a detector's strain, over time and phase.</summary>
internal sealed class SearchCommand : Subcommand
{
    private readonly SearchFlags _flags = new();
    private readonly Option<string?> _output = OutputOption("the triggers: CSV, or PyCBC's layout for NAME.hdf");

    private readonly Option<string?> _report = new("--report")
    {
        Description = "Also write one self-contained page on the search and its loudest events.",
        HelpName = "FILE.html",
    };

    public SearchCommand(Terminal terminal)
        : base(
            terminal,
            "search",
            "Search strain for compact binaries, over time and phase.",
            "conic search H-H1_LOSC_4_V2-1135136334-32.hdf5 --bank bank.csv -o triggers.csv --report report.html",
            "conic search strain.hdf5 --bank bank.conic --asd noise.txt --threads 1 -o triggers.hdf")
    {
        _flags.AddTo(this);
        Add(_output);
        Add(_report);
    }

    protected override void Run(ParseResult arguments)
    {
        string?[] inputs = _flags.InputPaths(arguments);
        string? outputPath = arguments.GetValue(_output);
        using TriggerOutput output = TriggerOutput.Open(Terminal, outputPath, inputs);
        using AtomicFile? page = arguments.GetValue(_report) is { } reportPath
            ? AtomicFile.Create(ResultFile.DistinctFrom(reportPath, [.. inputs, outputPath]))
            : null;
        using SearchJob job = _flags.Open(arguments, Terminal);

        var summary = new SearchSummary(job.Record.Bank);
        SearchReport? report = page is null ? null : new SearchReport();
        output.Begin(job.Record);

        // A bar would garble the lines that scroll past it.
        if (output.IsScreen)
            job.Run(Take, progress: null);
        else
            Terminal.WithProgress("Searching", progress => job.Run(Take, progress));

        output.Commit(job.Record);
        report?.Write(page!.Stream, job.Record, job.Strain);
        page?.Commit();
        summary.Print(Terminal.Error, job.Record.Spans, job.Record.Gates, job.Record.Work);

        void Take(Trigger trigger)
        {
            output.Write(trigger);
            summary.Add(trigger);
            report?.Add(trigger);
        }
    }
}
