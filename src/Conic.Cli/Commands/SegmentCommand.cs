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
        DefaultValueFactory = _ => Math.Min(Environment.ProcessorCount, EvaluatorOptions.MaxThreads),
    };

    private readonly Option<BlasBackend> _blas = BackendFlags.Blas();
    private readonly WhiteningFlags _whitening = new(new NoiseFlags(", by which raw segments are whitened."));

    protected SegmentCommand(Terminal terminal, string name, string description, params string[] examples)
        : base(terminal, name, description, examples)
    {
        Add(_bank);
        Add(_segments);
        foreach (Option option in (Option[])[_threads, _blas, .. _whitening.Options])
            Add(option);
    }

    protected EvaluatorOptions Evaluation(ParseResult arguments) => new()
    {
        Threads = arguments.GetValue(_threads) is >= 1 and <= EvaluatorOptions.MaxThreads and var threads
            ? threads
            : throw new UsageException($"--threads must be from 1 to {EvaluatorOptions.MaxThreads}."),
        Blas = arguments.GetValue(_blas),
    };

    /// <summary>Every input, none of which the output may replace.</summary>
    protected string?[] InputPaths(ParseResult arguments) =>
        [BankPath(arguments), ExistingFile(arguments.GetValue(_segments)), _whitening.InputPath(arguments)];

    protected string BankPath(ParseResult arguments) => ExistingFile(arguments.GetValue(_bank));

    protected SegmentFile OpenSegments(ParseResult arguments, ConicBank bank) => new(
        arguments.GetRequiredValue(_segments), bank, BankPath(arguments), _whitening.Read(arguments, bank.Length));
}
