using System.CommandLine;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary><c>conic merge</c>: the triggers of one whole search, from its shards.</summary>
internal sealed class MergeCommand : Subcommand
{
    private static readonly InputRole Shards = new("the files from 'conic search --shard K/N'", FileKind.Shard);

    private readonly InputArgument<string[]> _shards = new("SHARDS", Shards)
    {
        Description = "Every file from 'conic search --shard K/N', in any order.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _output = Flag.Output("the triggers: CSV, or PyCBC's layout for NAME.hdf");

    public MergeCommand(Terminal terminal)
        : base(
            terminal,
            "merge",
            "Join the shards of a search into the triggers of one whole run.",
            "conic merge 1.shard 2.shard 3.shard -o triggers.csv") => Declare(_shards, _output);

    protected override void Run(ParseResult arguments)
    {
        string[] paths = arguments.GetRequiredValue(_shards);
        string? outputPath = arguments.GetValue(_output);
        using TriggerOutput output = TriggerOutput.Open(Terminal, outputPath, paths);
        if (output.IsFile)
            TriggerOutput.DeleteAbandoned(outputPath!);

        var shards = new ShardSet(paths);
        var tally = new FindingsTally(shards.Search.StartTime, trigger => output.Write(trigger));
        output.Begin(shards.Search);
        foreach (Findings findings in shards.Merge())
            tally.Add(findings);

        output.Commit(shards.Search with { Spans = tally.Spans, Gates = tally.Gates, Work = tally.Work });
        Terminal.Error.WriteLine($"Merged {Wording.Count(paths.Length, "shard")}: "
            + $"{Wording.Count(tally.TriggerCount, "trigger")} in {tally.Spans.Sum(span => span.Duration):0.###} s.");
    }
}
