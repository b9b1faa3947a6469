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

    private readonly Option<int> _threads = new("--threads")
    {
        Description = "How many threads to use. The result does not depend on it.",
        HelpName = "N",
        DefaultValueFactory = _ => Math.Min(Environment.ProcessorCount, EvaluationOptions.MaxThreads),
    };

    private readonly Option<BlasBackend> _blas = BackendFlags.Blas();

    protected SegmentCommand(Terminal terminal, string name, string description, params string[] examples)
        : base(terminal, name, description, examples)
    {
        Add(_bank);
        Add(_segments);
        Add(_threads);
        Add(_blas);
    }

    protected EvaluationOptions Evaluation(ParseResult arguments) => new()
    {
        Threads = arguments.GetValue(_threads) is >= 1 and <= EvaluationOptions.MaxThreads and var threads
            ? threads
            : throw new UsageException($"--threads must be from 1 to {EvaluationOptions.MaxThreads}."),
        Blas = arguments.GetValue(_blas),
    };

    protected (string Bank, string Segments) InputPaths(ParseResult arguments) =>
        (ExistingFile(arguments.GetValue(_bank)), ExistingFile(arguments.GetValue(_segments)));
}
