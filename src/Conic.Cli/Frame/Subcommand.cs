using System.CommandLine;

namespace Conic.Cli;

/// <summary>One command of <c>conic</c>. It reports failure by throwing.</summary>
internal abstract class Subcommand : Command
{
    protected Subcommand(Terminal terminal, string name, string description, params string[] examples)
        : base(name, description)
    {
        Terminal = terminal;
        Examples = examples;
        SetAction(Run);
    }

    /// <summary>Whole command lines, shown at the end of the help.</summary>
    public IReadOnlyList<string> Examples { get; }

    protected Terminal Terminal { get; }

    protected abstract void Run(ParseResult arguments);

    /// <summary>The <c>-o</c> option, for a result such as "the candidates, as CSV".</summary>
    protected static Option<string?> OutputOption(string result) => new("--output", "-o")
    {
        Description = $"Where to write {result}. [default: standard output]",
        HelpName = "FILE",
    };

    /// <summary>Returns the path of an input, having checked that there is such a file.</summary>
    public static string ExistingFile(string? path)
    {
        if (string.IsNullOrEmpty(path))
            throw new UsageException("the name of an input file is empty.");
        if (Directory.Exists(path))
            throw new IOException($"{path}: this is a folder, not a file.");
        return File.Exists(path) ? path : throw new FileNotFoundException(null, path);
    }
}
