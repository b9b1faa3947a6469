using System.Numerics;

namespace Conic.Native;

internal static partial class Exports
{
    private static readonly Columns<Threshold> ThresholdColumns = new(
        ("value", threshold => threshold.Value),
        ("standard_error", threshold => threshold.StandardError),
        ("relative_rate_error", threshold => threshold.RelativeRateError));

    public static BankDetector DetectorCreate(Handle<SharedBank> bank, double rate, Handle<Options> options) =>
        new(bank.Target, new Detector(bank.Target.Bank, rate, Options.Of(options).Detector));

    public static BankDetector DetectorFromThreshold(Handle<SharedBank> bank, double level, Handle<Options> options) =>
        new(bank.Target, new Detector(bank.Target.Bank, new Threshold(level), Options.Of(options).Detector));

    public static BankDetector DetectorClone(Handle<BankDetector> detector) =>
        new(detector.Target.Shared, detector.Target.Detector.Clone());

    public static void DetectorThreshold(Handle<BankDetector> detector, Text columns, Pointer<double> values) =>
        ThresholdColumns.Write(detector.Target.Detector.Threshold, columns, values);

    public static void DetectorThresholdSnr(Handle<BankDetector> detector, Pointer<double> snr) =>
        snr.Value = detector.Target.Detector.ThresholdSnr ?? double.NaN;

    public static void DetectorSearch(
        Handle<BankDetector> detector, Pointer<float> segments, Integer count, Integer stride, Text columns,
        Pointer<double> candidates, Pointer<long> found) =>
        found.Value = Search(detector.Target, segments, count, stride, columns, candidates);

    public static void DetectorSearchDouble(
        Handle<BankDetector> detector, Pointer<double> segments, Integer count, Integer stride, Text columns,
        Pointer<double> candidates, Pointer<long> found) =>
        found.Value = Search(detector.Target, segments, count, stride, columns, candidates);

    private static long Search<T>(
        BankDetector target, Pointer<T> segments, Integer count, Integer stride, Text columns, Pointer<double> values)
        where T : unmanaged, INumberBase<T>
    {
        var rows = new Rows<T>(segments, count, target.Shared.Bank.Length, stride);
        var table = target.Columns.Choose(columns, values, rows.Count);
        rows.RequireOutput(values, table.Width);

        int dimensions = target.Detector.Options.SignalDimensions, size;
        long total = 0;
        for (long first = 0; first < rows.Count; first += size)
        {
            ReadOnlySpan<float> batch = rows.Batch(first, Rows<T>.MostGatheredResults / dimensions, out size);
            Span<Candidate> candidates = Scratch<Candidate>.Take(size);
            ArraySegment<SignalComponent> components = Scratch<SignalComponent>.Take(size * dimensions);
            int found = target.Detector.Search(batch, candidates, first, components);
            for (int i = 0; i < found; i++)
            {
                ArraySegment<SignalComponent> parts = components.Slice(i * dimensions, dimensions);
                table.Write(total++, new CandidateRow(first + candidates[i].Segment, candidates[i], parts));
            }
        }

        return total;
    }
}
