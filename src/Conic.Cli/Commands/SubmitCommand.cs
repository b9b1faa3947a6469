using System.CommandLine;
using System.CommandLine.Parsing;
using Conic.Cli.Clusters;
using Conic.Search;

namespace Conic.Cli;

/// <summary><c>conic submit</c>: a search in shards, as a Slurm job array and a merge.</summary>
internal sealed class SubmitCommand : Subcommand
{
    // The merge names every shard on one command line.
    private const int MostShards = 10_000;

    private readonly SearchFlags _search = new();

    private readonly Option<int> _shards =
        Flag.Required<int>("--shards", "N", $"The number of jobs that share the search, up to {MostShards}.");

    private readonly Option<string?> _partition = SlurmOption("--partition", "NAME", "The partition to run in.");
    private readonly Option<string?> _account = SlurmOption("--account", "NAME", "The account to charge.");
    private readonly Option<string?> _time = SlurmOption("--time", "TIME", "Each job's time limit, such as 4:00:00.");
    private readonly Option<string?> _memory = SlurmOption("--memory", "SIZE", "Each job's memory, such as 4G.");

    private readonly Option<bool> _dryRun = new("--dry-run")
    {
        Description = "Submit nothing: prepare the folder, and list the commands for any scheduler, one a line.",
    };

    private readonly Option<string> _output = Flag.RequiredOutput(
        "DIR", "The folder for the bank, scripts, logs, shards and triggers.csv. Every node must see it.");

    public SubmitCommand(Terminal terminal)
        : base(
            terminal,
            "submit",
            "Run a search on a Slurm cluster. Run it again to submit only what is missing.",
            "conic submit strain/*.hdf5 --bank bank.csv --shards 100 --threads 8 --time 4:00:00 -o run",
            "conic submit strain/*.hdf5 --bank bank.csv --shards 100 --dry-run -o run > commands.txt")
    {
        _search.Threads.Description = "The processors that each shard asks for and uses. [default: the cluster's]";
        Declare([_search.StrainPaths, .. _search.Options]);
        Declare(_shards, _partition, _account, _time, _memory, _dryRun, _output);
    }

    protected override void Run(ParseResult arguments)
    {
        Submission search = ReadSearch(arguments);
        Resources resources = ReadResources(arguments);
        string path = Text(arguments, _output)!;
        Slurm? slurm = arguments.GetValue(_dryRun) ? null : new Slurm();

        using var folder = new SearchFolder(path, search);
        var scripts = new SearchScripts(folder, PrepareBank(arguments, folder), resources);
        folder.Claim();
        scripts.Search.Write();
        scripts.Merge.Write();
        if (slurm is not null)
        {
            new SlurmSearch(slurm, folder, scripts, Terminal.Error).SubmitMissing();
            return;
        }

        foreach (string command in scripts.Commands)
            Terminal.Output.WriteLine(command);
        Terminal.Error.WriteLine($"Wrote {scripts.Search.Path} and {scripts.Merge.Path}, and submitted nothing.");
    }

    private static Option<string?> SlurmOption(string name, string value, string description) =>
        Flag.Of<string?>(name, value, $"{description} [default: the cluster's]");

    private static string? Text(ParseResult arguments, Option flag) => arguments.GetValue<string?>(flag.Name) switch
    {
        null => null,
        "" => throw new UsageException($"{flag.Name} is empty; give it a {flag.HelpName}."),
        var text => Shell.OneLine(text),
    };

    private static InputStamp Stamp(string path) => InputStamp.Of(Shell.OneLine(Path.GetFullPath(path)));

    /// <summary>A flag as it was given, but with a file's path made absolute.</summary>
    private static IEnumerable<string> Words(OptionResult flag) => flag.Tokens
        .Select(token => flag.Option.HelpName == "FILE" ? Path.GetFullPath(token.Value) : token.Value)
        .Select(Shell.OneLine)
        .Prepend(flag.Option.Name);

    private Submission ReadSearch(ParseResult arguments)
    {
        IEnumerable<OptionResult?> passedOn =
            _search.Options.Except([_search.Bank, _search.Threads]).Select(arguments.GetResult);
        return new Submission(
            arguments.InRange(_shards, 1, MostShards),
            Array.ConvertAll(arguments.GetRequiredValue(_search.StrainPaths), Stamp),
            Stamp(arguments.GetRequiredValue(_search.Bank)),
            _search.Noise.Path(arguments) is { } noise ? Stamp(noise) : null,
            [.. passedOn.Where(flag => flag is { Implicit: false }).SelectMany(Words!)]);
    }

    private Resources ReadResources(ParseResult arguments) => new(
        Text(arguments, _partition), Text(arguments, _account), Text(arguments, _time), Text(arguments, _memory),
        _search.Threads.Given(arguments));

    /// <summary>Checks the inputs as a search would, and returns the path of a search bank for the shards.</summary>
    private string PrepareBank(ParseResult arguments, SearchFolder folder)
    {
        if (File.Exists(folder.Bank))
        {
            SearchBank.Load(folder.Bank);
            return folder.Bank;
        }

        using SearchJob job = _search.Open(arguments, Terminal);
        string given = folder.Search.Bank.Path;
        if (FileKinds.IsConicFile(given) && SearchBank.Load(given).Options == job.Record.Bank.Options)
            return given;

        folder.Claim();
        job.Record.Bank.Save(folder.Bank);
        return folder.Bank;
    }
}
