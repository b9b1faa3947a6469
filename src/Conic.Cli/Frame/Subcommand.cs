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
        SetAction(RunOnInputs);
    }

    /// <summary>Whole command lines, shown at the end of the help.</summary>
    public IReadOnlyList<string> Examples { get; }

    protected Terminal Terminal { get; }

    /// <summary>Does the work. Every input is known to exist.</summary>
    protected abstract void Run(ParseResult arguments);

    /// <summary>Adds arguments and options, in the order that the help lists them.</summary>
    protected void Declare(params Symbol[] symbols)
    {
        foreach (Symbol symbol in symbols)
        {
            if (symbol is Argument argument)
                Add(argument);
            else
                Add((Option)symbol);
        }
    }

    private void RunOnInputs(ParseResult arguments)
    {
        Input[] inputs = Input.AllOf(arguments);
        Array.ForEach(inputs, input => input.RequireFile());
        try
        {
            Run(arguments);
        }
        catch (InvalidDataException error)
        {
            Input? culprit = Array.Find(inputs, input => input.IsBlamedBy(error));
            throw new InvalidDataException(culprit?.Explain(error, inputs) ?? error.Message, error);
        }
    }
}
