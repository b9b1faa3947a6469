using System.CommandLine;
using System.CommandLine.Help;
using Conic.Interop;

namespace Conic.Cli;

/// <summary>The <c>conic</c> command: its subcommands, and the one place where errors become messages.</summary>
internal static class CommandLine
{
    private const int Failure = 1, BadUsage = 2;

    private static readonly (string Name, Func<Terminal, Subcommand> Create)[] Subcommands =
    [
        ("demo", terminal => new DemoCommand(terminal)),
        ("info", terminal => new InfoCommand(terminal)),
        ("plan", terminal => new PlanCommand(terminal)),
        ("place", terminal => new PlaceCommand(terminal)),
        ("compress", terminal => new CompressCommand(terminal)),
        ("evaluate", terminal => new EvaluateCommand(terminal)),
        ("detect", terminal => new DetectCommand(terminal)),
        ("search", terminal => new SearchCommand(terminal)),
        ("submit", terminal => new SubmitCommand(terminal)),
        ("merge", terminal => new MergeCommand(terminal)),
        ("coincide", terminal => new CoincideCommand(terminal)),
        ("study", terminal => new StudyCommand(terminal)),
    ];

    /// <summary>Runs one command line in this process, and returns its exit status.</summary>
    public static int Run(string[] arguments, Terminal terminal)
    {
        arguments = arguments is [] ? ["--help"] : arguments;

        // File names may start with '@', so response files are off.
        var parser = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = Root(terminal, arguments[0]).Parse(arguments, parser);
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

    /// <summary>
    /// The tree of commands. If <paramref name="firstWord"/> names one, the others are left out, since declaring them
    /// would slow every start.
    /// </summary>
    public static Command Root(Terminal terminal, string firstWord)
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        var root = new Command("conic", "Fast matched filtering with conic templates.") { help, new VersionOption() };
        var named = Array.FindAll(Subcommands, command => command.Name == firstWord);
        foreach (var (_, create) in named is [] ? Subcommands : named)
            root.Add(create(terminal));
        return root;
    }

    private static string Describe(Exception error) => error switch
    {
        AggregateException { InnerException: { } first } => Describe(first),
        FileNotFoundException { FileName: { } name } => $"{name}: no such file; check its name.",
        FileNotFoundException when CurrentFolder.IsDeleted => "the current folder has been deleted; change to another.",
        DirectoryNotFoundException => $"{error.Message} Make the folder first, or choose another path.",
        OutOfMemoryException => "there is not enough memory for this work; ask for less of it, or for fewer --threads.",
        ArgumentException argument => Blame.Cause(argument),
        UsageException or InvalidDataException or IOException or UnauthorizedAccessException or NotSupportedException
            => error.Message,
        _ => $"internal error ({error.GetType().Name} in {error.TargetSite?.Name}): {error.Message} Please report it.",
    };

    private static int Fail(Terminal terminal, string message, int status)
    {
        terminal.Error.WriteLine($"conic: {message.ReplaceLineEndings(" ")}");
        return status;
    }
}
