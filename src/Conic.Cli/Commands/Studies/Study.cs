using System.CommandLine;
using Conic.Studies;

namespace Conic.Cli.Commands;

/// <summary>One subcommand of <c>conic study</c>: the flags that all share, and the folder of results.</summary>
internal abstract class Study : Subcommand
{
    private const int MostThreads = 1024;

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = $"The folder for {Report.TableName}, the plots and {Report.PageName}.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<int> _seed = Flag("--seed", "SEED", "Seeds the trials.", 1);

    private readonly Option<int> _threads =
        Flag("--threads", "COUNT", "Threads to use. The rates do not depend on it.", Environment.ProcessorCount);

    protected Study(Terminal terminal, string name, string description, params string[] examples)
        : base(terminal, name, description, examples)
    {
        foreach (Option option in (Option[])[_output, _seed, _threads])
            Add(option);
    }

    protected static Option<T> Flag<T>(string name, string valueName, string description, T byDefault) =>
        new(name) { Description = description, HelpName = valueName, DefaultValueFactory = _ => byDefault };

    /// <summary>Returns the value of a flag, having checked its range.</summary>
    protected static int InRange(ParseResult arguments, Option<int> flag, int least, int most)
    {
        int value = arguments.GetValue(flag);
        return value >= least && value <= most
            ? value
            : throw new UsageException($"{flag.Name} must be from {least} to {most}, not {value}.");
    }

    /// <summary>Checks the study's own flags and inputs, and returns the number of trials and the work.</summary>
    protected abstract (int Trials, Func<Trials, Report> Work) Prepare(ParseResult arguments);

    /// <summary>What to tell the user once the report is written, if anything.</summary>
    protected virtual string? Conclusion(Report report) => null;

    protected sealed override void Run(ParseResult arguments)
    {
        int threads = InRange(arguments, _threads, 1, MostThreads);
        var (count, work) = Prepare(arguments);
        var trials = new Trials(count, arguments.GetValue(_seed), threads);
        string folder = WritableFolder(arguments.GetRequiredValue(_output));
        Report report = Terminal.WithProgress($"Study {Name}", progress => work(trials with { Progress = progress }));
        report.Write(folder);
        if (Conclusion(report) is { } conclusion)
            Terminal.Output.WriteLine(conclusion);
        Terminal.Output.WriteLine($"Wrote {Path.Combine(folder, Report.TableName)}. "
            + $"The plots are in {Path.Combine(folder, Report.PageName)}");
    }

    /// <summary>Tries the folder before the work starts, so that a bad path fails at once.</summary>
    private static string WritableFolder(string path)
    {
        if (path.Length == 0)
            throw new UsageException("the name of the output folder is empty.");
        if (File.Exists(path))
            throw new IOException($"{path}: this is a file; -o names a folder.");
        Directory.CreateDirectory(path);
        AtomicFile.Create(Path.Combine(path, Report.TableName)).Dispose();
        return path;
    }
}
