using System.Numerics;

namespace Conic.Native;

internal static partial class Exports
{
    // How many results are gathered in scratch before they are spread over the caller's arrays.
    private const int MostGatheredResults = 1 << 16;

    public static BankUser<Evaluator> EvaluatorCreate(Handle<SharedBank> bank, Handle<Options> options)
    {
        Options settings = Options.Of(options);
        return new(bank.Target, new Evaluator(bank.Target.Bank, settings.Evaluation), settings.Detector.Statistic);
    }

    public static void EvaluatorEvaluate(
        Handle<BankUser<Evaluator>> evaluator, Pointer<float> segments, Integer count, Integer stride,
        Pointer<float> statistics) =>
        Evaluate(evaluator.Target.Bank, evaluator.Target.User, segments, count, stride, statistics);

    public static void EvaluatorEvaluateDouble(
        Handle<BankUser<Evaluator>> evaluator, Pointer<double> segments, Integer count, Integer stride,
        Pointer<float> statistics) =>
        Evaluate(evaluator.Target.Bank, evaluator.Target.User, segments, count, stride, statistics);

    public static void EvaluatorFindLoudest(
        Handle<BankUser<Evaluator>> evaluator, Pointer<float> segments, Integer count, Integer stride,
        Integer groupsPerSegment, double threshold, Pointer<long> groups, Pointer<float> statistics) =>
        FindLoudest(evaluator, segments, count, stride, groupsPerSegment, threshold, groups, statistics);

    public static void EvaluatorFindLoudestDouble(
        Handle<BankUser<Evaluator>> evaluator, Pointer<double> segments, Integer count, Integer stride,
        Integer groupsPerSegment, double threshold, Pointer<long> groups, Pointer<float> statistics) =>
        FindLoudest(evaluator, segments, count, stride, groupsPerSegment, threshold, groups, statistics);

    private static void FindLoudest<T>(
        Handle<BankUser<Evaluator>> evaluator, Pointer<T> segments, Integer count, Integer stride,
        Integer groupsPerSegment, double threshold, Pointer<long> groups, Pointer<float> statistics)
        where T : unmanaged, INumberBase<T>
    {
        BankUser<Evaluator> target = evaluator.Target;
        var rows = new Rows<T>(segments, count, target.Bank.Length, stride);
        int places = groupsPerSegment.Within(1, ConicBank.MaxTemplateCount), size;
        rows.RequireOutput(groups, places);
        rows.RequireOutput(statistics, places);
        for (long first = 0; first < rows.Count; first += size)
        {
            ReadOnlySpan<float> batch = rows.Batch(first, Math.Max(1, MostGatheredResults / places), out size);
            Span<LoudGroup> loudest = Scratch<LoudGroup>.Take(size * places);
            target.User.FindLoudest(batch, loudest, places, target.Weights, threshold, first);

            Span<long> numbers = groups.Slice(first * places, loudest.Length);
            Span<float> levels = statistics.Slice(first * places, loudest.Length);
            for (int i = 0; i < loudest.Length; i++)
                (numbers[i], levels[i]) = (loudest[i].Group, loudest[i].Statistic);
        }
    }
}
