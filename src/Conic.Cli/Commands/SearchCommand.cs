using System.CommandLine;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary><c>conic search</c>: triggers in a detector's strain, over time and phase.</summary>
internal sealed class SearchCommand : Subcommand
{
    private readonly SearchFlags _flags = new();
    private readonly Option<string?> _output = Flag.Output("the triggers: CSV, or PyCBC's layout for NAME.hdf");

    private readonly Option<string?> _report = new("--report")
    {
        Description = "Also write one self-contained page on the search and its loudest events.",
        HelpName = "FILE.html",
    };

    private readonly Option<string?> _shard = new("--shard")
    {
        Description = "Run only share K of N, from 1, and write a shard for 'conic merge' in place of the triggers.",
        HelpName = "K/N",
    };

    public SearchCommand(Terminal terminal)
        : base(
            terminal,
            "search",
            "Search strain for compact binaries, over time and phase.",
            "conic search H-H1_LOSC_4_V2-1135136334-32.hdf5 --bank bank.csv -o triggers.csv --report report.html",
            "conic search strain.hdf5 --bank bank.conic --asd noise.txt --threads 1 -o triggers.hdf") =>
        Declare([_flags.StrainPaths, .. _flags.Options, _output, _report, _shard]);

    protected override void Run(ParseResult arguments)
    {
        string? outputPath = arguments.GetValue(_output), reportPath = arguments.GetValue(_report);
        if (arguments.GetValue(_shard) is not { } shard)
            RunWhole(arguments, outputPath, reportPath);
        else if (reportPath is null)
            RunShard(arguments, outputPath, ParseShard(shard));
        else
            throw new UsageException("--report describes a whole search, so leave it or --shard out.");
    }

    private static (int Number, int Count) ParseShard(string text) =>
        text.Split('/') is [var k, var n] && int.TryParse(k, out int number) && int.TryParse(n, out int count)
            && number >= 1 && number <= count && count <= StoredSearch.MostShards
            ? (number, count)
            : throw new UsageException(
                $"--shard is '{text}', but must be K/N, with K from 1 to N and N at most {StoredSearch.MostShards}.");

    /// <summary>The checkpoint's lock shows that whatever else lies beside the output was left by a kill.</summary>
    private static void Claim(string outputPath, SearchJob job, string?[] otherFiles)
    {
        job.KeepCheckpoint(ResultFile.DistinctFrom(Checkpoint.PathBeside(outputPath), otherFiles));
        TriggerOutput.DeleteAbandoned(outputPath);
    }

    private void RunWhole(ParseResult arguments, string? outputPath, string? reportPath)
    {
        string?[] inputs = _flags.InputPaths(arguments);
        using TriggerOutput output = TriggerOutput.Open(Terminal, outputPath, inputs);
        using AtomicFile? page = reportPath is null
            ? null
            : AtomicFile.Create(ResultFile.DistinctFrom(reportPath, [.. inputs, outputPath]));
        using SearchJob job = _flags.Open(arguments, Terminal);
        StoredSearch heading = job.Heading(shard: null);
        if (output.IsFile)
            Claim(outputPath!, job, [.. inputs, reportPath]);
        if (page is { IsDevice: false })
            AtomicFile.DeleteAbandoned(reportPath!);

        var summary = new SearchSummary(job.Record.Bank);
        SearchReport? report = page is null ? null : new SearchReport();
        var tally = new FindingsTally(job.Strain.StartTime, trigger =>
        {
            output.Write(trigger);
            summary.Add(trigger);
            report?.Add(trigger);
        });
        output.Begin(job.Record);
        job.Run(heading, showProgress: !output.IsScreen, tally.Add);

        SearchRecord record = job.Record with { Spans = tally.Spans, Gates = tally.Gates, Work = tally.Work };
        output.Commit(record);
        report?.Write(page!.Stream, record, job.Strain);
        page?.Commit();
        job.DeleteCheckpoint();
        summary.Print(Terminal.Error, record.Spans, record.Gates, record.Work);
    }

    private void RunShard(ParseResult arguments, string? outputPath, (int Number, int Count) shard)
    {
        string?[] inputs = _flags.InputPaths(arguments);
        using ResultFile output = ResultFile.OpenBinary(Terminal, outputPath, inputs);
        using SearchJob job = _flags.Open(arguments, Terminal);
        StoredSearch heading = job.Heading(shard);
        if (output.IsFile)
            Claim(outputPath!, job, inputs);

        var writer = new ShardWriter(output.Stream, heading, job.Record);
        long triggers = 0;
        job.Run(heading, showProgress: true, findings =>
        {
            writer.Write(findings);
            triggers += findings.Triggers.Length;
        });

        output.Commit();
        job.DeleteCheckpoint();
        Terminal.Error.WriteLine($"Shard {shard.Number}/{shard.Count} holds {Wording.Count(triggers, "trigger")}. "
            + "'conic merge' joins the shards into a table.");
    }
}
