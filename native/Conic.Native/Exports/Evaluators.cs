using System.Numerics;

namespace Conic.Native;

internal static partial class Exports
{
    private static readonly Columns<LoudGroup> LoudGroupColumns = new(
        ("group", loud => loud.Group), ("statistic", loud => loud.Statistic));

    public static BankEvaluator EvaluatorCreate(Handle<SharedBank> bank, Handle<Options> options) =>
        new(bank.Target, new Evaluator(bank.Target.Bank, Options.Of(options).Evaluation));

    public static void EvaluatorEvaluate(
        Handle<BankEvaluator> evaluator, Pointer<float> segments, Integer count, Integer stride,
        Pointer<float> statistics) =>
        Evaluate(evaluator.Target.Bank, evaluator.Target.Evaluator, segments, count, stride, statistics);

    public static void EvaluatorEvaluateDouble(
        Handle<BankEvaluator> evaluator, Pointer<double> segments, Integer count, Integer stride,
        Pointer<float> statistics) =>
        Evaluate(evaluator.Target.Bank, evaluator.Target.Evaluator, segments, count, stride, statistics);

    public static void EvaluatorFindLoudest(
        Handle<BankEvaluator> evaluator, Pointer<float> segments, Integer count, Integer stride,
        Integer groupsPerSegment, Text statistic, double threshold, Text columns, Pointer<double> loudest) =>
        FindLoudest(evaluator, segments, count, stride, groupsPerSegment, statistic, threshold, columns, loudest);

    public static void EvaluatorFindLoudestDouble(
        Handle<BankEvaluator> evaluator, Pointer<double> segments, Integer count, Integer stride,
        Integer groupsPerSegment, Text statistic, double threshold, Text columns, Pointer<double> loudest) =>
        FindLoudest(evaluator, segments, count, stride, groupsPerSegment, statistic, threshold, columns, loudest);

    private static void FindLoudest<T>(
        Handle<BankEvaluator> evaluator, Pointer<T> segments, Integer count, Integer stride,
        Integer groupsPerSegment, Text statistic, double threshold, Text columns, Pointer<double> values)
        where T : unmanaged, INumberBase<T>
    {
        BankEvaluator target = evaluator.Target;
        var rows = new Rows<T>(segments, count, target.Bank.Length, stride);
        int places = groupsPerSegment.Within(1, ConicBank.MaxTemplateCount), size;
        float[] weights = target.Weights(Choices.Ranking[statistic]);
        var table = LoudGroupColumns.Choose(columns, values, rows.Count);
        rows.RequireOutput(values, (long)places * table.Width);

        for (long first = 0; first < rows.Count; first += size)
        {
            ReadOnlySpan<float> batch = rows.Batch(first, Math.Max(1, Rows<T>.MostGatheredResults / places), out size);
            Span<LoudGroup> loudest = Scratch<LoudGroup>.Take(size * places);
            target.Evaluator.FindLoudest(batch, loudest, places, weights, threshold, first);
            for (int i = 0; i < loudest.Length; i++)
                table.Write((first * places) + i, loudest[i]);
        }
    }
}
