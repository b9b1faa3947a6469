using System.CommandLine;
using System.CommandLine.Help;
using Conic.Cli.Commands;

namespace Conic.Cli;

/// <summary>The <c>conic</c> command: its subcommands, and the one place where errors become messages.</summary>
internal static class CommandLine
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadUsage = 2;

    private static Command[] Subcommands(Terminal terminal) =>
    [
        new DemoCommand(terminal),
        new InfoCommand(terminal),
        new PlanCommand(terminal),
        new PlaceCommand(terminal),
        new CompressCommand(terminal),
        new EvaluateCommand(terminal),
        new DetectCommand(terminal),
        new SearchCommand(terminal),
        new SubmitCommand(terminal),
        new MergeCommand(terminal),
        new CoincideCommand(terminal),
        new StudyCommand(terminal),
    ];

    /// <summary>Runs one command line in this process, and returns its exit status.</summary>
    public static int Run(string[] arguments, Terminal terminal)
    {
        // File names may start with '@', so response files are off.
        var parser = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = Root(terminal).Parse(arguments.Length == 0 ? ["--help"] : arguments, parser);
        if (Misuse.Describe(parsed) is { } misuse)
            return Fail(terminal, misuse, BadUsage);

        try
        {
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception error)
        {
            return Fail(terminal, Describe(error), error is UsageException ? BadUsage : Failure);
        }
    }

    /// <summary>The message without the name of a C# parameter, which means nothing at a shell.</summary>
    public static string WithoutParameterName(ArgumentException error) =>
        error.Message.Split($" (Parameter '{error.ParamName}')")[0];

    private static Command Root(Terminal terminal)
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        var root = new Command("conic", "Fast matched filtering with conic templates.") { help, new VersionOption() };
        foreach (Command command in Subcommands(terminal))
            root.Add(command);
        return root;
    }

    private static string Describe(Exception error) => error switch
    {
        AggregateException { InnerException: { } first } => Describe(first),
        FileNotFoundException { FileName: { } name } => $"{name}: no such file.",
        OutOfMemoryException => "there is not enough memory for this work.",
        ArgumentException argument => WithoutParameterName(argument),
        UsageException or InvalidDataException or IOException or UnauthorizedAccessException or NotSupportedException
            => error.Message,
        _ => $"internal error ({error.GetType().Name} in {error.TargetSite?.Name}): {error.Message}",
    };

    private static int Fail(Terminal terminal, string message, int status)
    {
        terminal.Error.WriteLine($"conic: {message.ReplaceLineEndings(" ")}");
        return status;
    }
}
