using System.CommandLine;
using Conic.Studies;

namespace Conic.Cli;

/// <summary>One subcommand of <c>conic study</c>: the flags that all share, and the folder of results.</summary>
internal abstract class Study : Subcommand
{
    private readonly Option<string> _output =
        Flag.RequiredOutput("DIR", $"The folder for {Report.TableName}, the plots and {Report.PageName}.");

    private readonly Option<int> _seed = Flag.Seed("the trials", 1);
    private readonly ThreadsFlag _threads = new();

    protected Study(Terminal terminal, string name, string description, params string[] examples)
        : base(terminal, name, description, examples) => Declare(_output, _seed, _threads);

    /// <summary>Checks the study's own flags and inputs, and returns the number of trials and the work.</summary>
    protected abstract (int Trials, Func<Trials, Report> Work) Prepare(ParseResult arguments);

    /// <summary>What to tell the user once the report is written, if anything.</summary>
    protected virtual string? Conclusion(Report report) => null;

    protected string Folder(ParseResult arguments) => arguments.GetRequiredValue(_output);

    protected sealed override void Run(ParseResult arguments)
    {
        int threads = _threads.Read(arguments);
        string path = Folder(arguments), table = Path.Combine(path, Report.TableName);
        using var folder = new ResultFolder(path);
        ResultFile.RequireWritable(ResultFile.DistinctFrom(table, Input.PathsOf(arguments)));

        var (count, work) = Prepare(arguments);
        var trials = new Trials(count, arguments.GetValue(_seed), threads);
        Report report = Terminal.WithProgress($"Study {Name}", progress => work(trials with { Progress = progress }));
        report.Write(path);
        if (Conclusion(report) is { } conclusion)
            Terminal.Output.WriteLine(conclusion);
        Terminal.Output.WriteLine($"Wrote {table}. The plots are in {Path.Combine(path, Report.PageName)}");
    }
}
