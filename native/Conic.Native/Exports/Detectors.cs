using System.Numerics;

namespace Conic.Native;

internal static partial class Exports
{
    public static BankUser<Detector> DetectorCreate(
        Handle<SharedBank> bank, double falseAlarmRate, Handle<Options> options) =>
        Own(bank.Target, new Detector(bank.Target.Bank, falseAlarmRate, Options.Of(options).Detector));

    public static BankUser<Detector> DetectorFromThreshold(
        Handle<SharedBank> bank, double threshold, Handle<Options> options) =>
        Own(bank.Target, new Detector(bank.Target.Bank, new Threshold(threshold), Options.Of(options).Detector));

    public static BankUser<Detector> DetectorClone(Handle<BankUser<Detector>> detector) =>
        Own(detector.Target.Shared, detector.Target.User.Clone());

    public static void DetectorThreshold(
        Handle<BankUser<Detector>> detector, Pointer<double> value, Pointer<double> standardError,
        Pointer<double> relativeRateError)
    {
        Threshold threshold = detector.Target.User.Threshold;
        value.Value = threshold.Value;
        standardError.SetIfWanted(0, threshold.StandardError);
        relativeRateError.SetIfWanted(0, threshold.RelativeRateError);
    }

    public static void DetectorSearch(
        Handle<BankUser<Detector>> detector, Pointer<float> segments, Integer count, Integer stride, Pointer<long> rows,
        Pointer<long> templates, Pointer<long> groups, Pointer<float> statistics, Pointer<float> snrs,
        Pointer<long> found) =>
        Search(detector, segments, count, stride, rows, templates, groups, statistics, snrs, found);

    public static void DetectorSearchDouble(
        Handle<BankUser<Detector>> detector, Pointer<double> segments, Integer count, Integer stride,
        Pointer<long> rows, Pointer<long> templates, Pointer<long> groups, Pointer<float> statistics,
        Pointer<float> snrs, Pointer<long> found) =>
        Search(detector, segments, count, stride, rows, templates, groups, statistics, snrs, found);

    public static void DetectorSearchDetailed(
        Handle<BankUser<Detector>> detector, Pointer<float> segments, Integer count, Integer stride, Pointer<long> rows,
        Pointer<long> templates, Pointer<long> groups, Pointer<float> statistics, Pointer<float> snrs,
        Pointer<float> detectionSnrs, Pointer<float> identifiedSnrs, Pointer<long> evaluations, Pointer<long> found) =>
        Search(
            detector, segments, count, stride, rows, templates, groups, statistics, snrs, found, detectionSnrs,
            identifiedSnrs, evaluations);

    public static void DetectorSearchDetailedDouble(
        Handle<BankUser<Detector>> detector, Pointer<double> segments, Integer count, Integer stride,
        Pointer<long> rows, Pointer<long> templates, Pointer<long> groups, Pointer<float> statistics,
        Pointer<float> snrs, Pointer<float> detectionSnrs, Pointer<float> identifiedSnrs, Pointer<long> evaluations,
        Pointer<long> found) =>
        Search(
            detector, segments, count, stride, rows, templates, groups, statistics, snrs, found, detectionSnrs,
            identifiedSnrs, evaluations);

    private static void Search<T>(
        Handle<BankUser<Detector>> detector, Pointer<T> segments, Integer count, Integer stride,
        Pointer<long> rowNumbers, Pointer<long> templates, Pointer<long> groups, Pointer<float> statistics,
        Pointer<float> snrs, Pointer<long> candidateCount, Pointer<float> detectionSnrs = default,
        Pointer<float> identifiedSnrs = default, Pointer<long> evaluations = default)
        where T : unmanaged, INumberBase<T>
    {
        ref long found = ref candidateCount.Value;
        found = 0;
        var rows = new Rows<T>(segments, count, detector.Target.Bank.Length, stride);
        int size;
        for (long first = 0; first < rows.Count; first += size)
        {
            ReadOnlySpan<float> batch = rows.Batch(first, MostGatheredResults, out size);
            Span<Candidate> candidates = Scratch<Candidate>.Take(size);
            foreach (Candidate candidate in candidates[..detector.Target.User.Search(batch, candidates, first)])
            {
                rowNumbers.SetIfWanted(found, first + candidate.Segment);
                templates.SetIfWanted(found, candidate.TemplateId);
                groups.SetIfWanted(found, candidate.Group);
                statistics.SetIfWanted(found, candidate.Statistic);
                detectionSnrs.SetIfWanted(found, candidate.DetectionSnr);
                identifiedSnrs.SetIfWanted(found, candidate.IdentifiedSnr);
                evaluations.SetIfWanted(found, candidate.Evaluations);
                snrs.SetIfWanted(found++, candidate.Snr);
            }
        }
    }

    private static BankUser<Detector> Own(SharedBank bank, Detector detector) =>
        new(bank, detector, detector.Options.Statistic);
}
