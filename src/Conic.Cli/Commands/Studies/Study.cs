using System.CommandLine;
using Conic.Studies;

namespace Conic.Cli.Commands;

/// <summary>One subcommand of <c>conic study</c>: the flags that all share, and the folder of results.</summary>
internal abstract class Study : Subcommand
{
    private const int FewestTrials = 100, FewestFalseAlarms = 10, MostThreads = 1024;
    private const double LargestSnr = 1000;

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = $"The folder for {Report.TableName}, the plots and {Report.PageName}.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<int> _trials;
    private readonly Option<int> _seed = Flag("--seed", "SEED", "Seeds the trials.", 1);

    private readonly Option<int> _threads =
        Flag("--threads", "COUNT", "Threads to use. The rates do not depend on it.", Environment.ProcessorCount);

    private readonly Option<double> _falseAlarmRate =
        Flag("--false-alarm-rate", "RATE", "The share of noise trials above the threshold, P_F.", 0.01);

    protected Study(Terminal terminal, string name, string description, int defaultTrials, params string[] examples)
        : base(terminal, name, description, examples)
    {
        _trials = Flag("--trials", "COUNT", "Trials with a signal, and as many without.", defaultTrials);
        foreach (Option option in (Option[])[_output, _trials, _falseAlarmRate, _seed, _threads])
            Add(option);
    }

    protected virtual int MostTrials => 10_000_000;

    protected static Option<T> Flag<T>(string name, string valueName, string description, T byDefault) =>
        new(name) { Description = description, HelpName = valueName, DefaultValueFactory = _ => byDefault };

    /// <summary>Returns a value of <c>--snr</c>, having checked it.</summary>
    protected static double CheckedSnr(double snr) => snr is > 0 and <= LargestSnr
        ? snr
        : throw new UsageException($"--snr must be above 0 and at most {LargestSnr}, not {snr}.");

    /// <summary>Returns the value of a flag, having checked its range.</summary>
    protected static int InRange(ParseResult arguments, Option<int> flag, int least, int most)
    {
        int value = arguments.GetValue(flag);
        return value >= least && value <= most
            ? value
            : throw new UsageException($"{flag.Name} must be from {least} to {most}, not {value}.");
    }

    /// <summary>Checks the study's own flags and inputs, and returns the work.</summary>
    protected abstract Func<Trials, Report> Prepare(ParseResult arguments, double falseAlarmRate);

    /// <summary>What to tell the user once the report is written, if anything.</summary>
    protected virtual string? Conclusion(Report report) => null;

    protected sealed override void Run(ParseResult arguments)
    {
        var trials = new Trials(
            InRange(arguments, _trials, FewestTrials, MostTrials),
            arguments.GetValue(_seed),
            InRange(arguments, _threads, 1, MostThreads));
        double rate = arguments.GetValue(_falseAlarmRate);
        if (rate is not (> 0 and < 1))
            throw new UsageException($"--false-alarm-rate must lie between 0 and 1, not {rate}.");
        if (rate * trials.Count < 1)
            throw new UsageException($"{trials.Count} trials cannot set a threshold at a false-alarm rate of {rate}; "
                + "raise --trials or --false-alarm-rate.");

        Func<Trials, Report> work = Prepare(arguments, rate);
        string folder = WritableFolder(arguments.GetRequiredValue(_output));
        if (rate * trials.Count < FewestFalseAlarms)
            Terminal.Warn($"the threshold rests on under {FewestFalseAlarms} false alarms; raise --trials.");

        Report report = Terminal.WithProgress($"Study {Name}", progress => work(trials with { Progress = progress }));
        report.Write(folder);
        if (Conclusion(report) is { } conclusion)
            Terminal.Output.WriteLine(conclusion);
        Terminal.Output.WriteLine(
            $"Wrote {Path.Combine(folder, Report.TableName)}. The plots are in {Path.Combine(folder, Report.PageName)}");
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
