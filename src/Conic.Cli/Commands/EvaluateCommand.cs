using System.CommandLine;
using Conic.Formats.Npy;

namespace Conic.Cli;

/// <summary><c>conic evaluate</c>: the raw conic statistics of every segment.</summary>
internal sealed class EvaluateCommand : SegmentCommand
{
    private readonly Option<string?> _output = Flag.Output("the statistics, as a float32 .npy array of segments x M");

    public EvaluateCommand(Terminal terminal)
        : base(
            terminal,
            "evaluate",
            "Compute the conic statistics X_m of every segment.",
            "conic evaluate bank.conic segments.npy -o statistics.npy") => Declare(_output);

    protected override void Run(ParseResult arguments)
    {
        EvaluatorOptions options = Evaluation(arguments);
        string bankPath = BankPath(arguments);
        using var result = ResultFile.OpenBinary(Terminal, arguments.GetValue(_output), Input.PathsOf(arguments));
        using ConicBank bank = ConicBank.Load(bankPath);
        using SegmentFile segments = OpenSegments(arguments, bank);
        using var evaluator = new Evaluator(bank, options);

        var writer = new NpyWriter(result.Stream, segments.Count, bank.GroupCount);
        float[] buffer = new float[segments.BatchSize * bank.GroupCount];
        Terminal.WithProgress("Evaluating", progress => segments.ForEachBatch(progress, (batch, firstRow) =>
        {
            Span<float> statistics = buffer.AsSpan(0, batch.Length / bank.Length * bank.GroupCount);
            evaluator.Evaluate(batch, statistics, firstRow);
            writer.Write(statistics);
        }));
        result.Commit();
    }
}
