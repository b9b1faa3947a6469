using System.CommandLine;

namespace Conic.Cli.Commands;

/// <summary>A command that runs a conic bank over a file of segments.</summary>
internal abstract class SegmentCommand : Subcommand
{
    private readonly Argument<string> _bank = new("BANK.conic") { Description = "A bank made by 'conic compress'." };

    private readonly Argument<string> _segments = new("SEGMENTS.npy")
    {
        Description = "Whitened segments, one to a row, as long as the templates: float32 or float64.",
    };

    protected SegmentCommand(Terminal terminal, string name, string description, params string[] examples)
        : base(terminal, name, description, examples)
    {
        Add(_bank);
        Add(_segments);
    }

    protected (string Bank, string Segments) InputPaths(ParseResult arguments) =>
        (ExistingFile(arguments.GetValue(_bank)), ExistingFile(arguments.GetValue(_segments)));
}
