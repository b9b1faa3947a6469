using System.CommandLine;

namespace Conic.Cli;

/// <summary>A command that runs a conic bank over a file of segments.</summary>
internal abstract class SegmentCommand : Subcommand
{
    private static readonly InputRole Bank = new("a conic bank from 'conic compress --scheme'", FileKind.ConicBank);
    private static readonly InputRole Segments = new("a .npy array of segments, one to a row", FileKind.Array);

    private readonly InputArgument<string> _bank = new("BANK", Bank)
    {
        Description = "A conic bank: the .conic file from 'conic compress --scheme'.",
    };

    private readonly InputArgument<string> _segments = new("SEGMENTS", Segments)
    {
        Description = "A .npy array of whitened segments, one to a row, as long as the templates: float32 or float64.",
    };

    private readonly ThreadsFlag _threads = new();

    private readonly ChoiceFlag<BlasBackend> _blas =
        new("--blas", "The back end for products with the templates. 'conic info' shows what is installed.");

    private readonly WhiteningFlags _whitening = new(new NoiseFlags(", by which raw segments are whitened."));

    protected SegmentCommand(Terminal terminal, string name, string description, params string[] examples)
        : base(terminal, name, description, examples) =>
        Declare([_bank, _segments, _threads, _blas, .. _whitening.Options]);

    protected EvaluatorOptions Evaluation(ParseResult arguments) =>
        new() { Threads = _threads.Read(arguments), Blas = _blas.Read(arguments) };

    protected string BankPath(ParseResult arguments) => arguments.GetRequiredValue(_bank);

    protected SegmentFile OpenSegments(ParseResult arguments, ConicBank bank) => new(
        arguments.GetRequiredValue(_segments), bank, BankPath(arguments), _whitening.Read(arguments, bank.Length));
}
