namespace Conic;

/// <summary>What every call that takes a bank's segments checks, and the errors that it gives.</summary>
internal static class SegmentChecks
{
    public static int CountSegments(this ConicBank bank, ReadOnlySpan<float> segments) =>
        segments.Length % bank.Length == 0
            ? segments.Length / bank.Length
            : throw new ArgumentException(
                $"{segments.Length} samples are not a whole number of segments of length {bank.Length}. "
                + "Pass segments as long as the bank's templates, one after another.",
                nameof(segments));

    /// <summary>The part of <paramref name="results"/> that these segments fill.</summary>
    /// <param name="bank">The bank.</param>
    /// <param name="segments">Whole segments.</param>
    /// <param name="results">The caller's span.</param>
    /// <param name="each">How many results a segment has.</param>
    /// <param name="name">The name of the caller's parameter.</param>
    public static Span<T> RoomFor<T>(
        this ConicBank bank, ReadOnlySpan<float> segments, Span<T> results, int each, string name)
    {
        long count = bank.CountSegments(segments), needed = count * each;
        return results.Length >= needed ? results[..(int)needed] : throw new ArgumentException(
            $"There is room for {results.Length} in {name}, but these segments need room for {needed}: "
            + $"{each} for each of {count}.",
            name);
    }

    /// <summary>The part of <paramref name="statistics"/> that these segments fill.</summary>
    public static Span<float> RoomFor(this ConicBank bank, ReadOnlySpan<float> segments, Span<float> statistics)
    {
        Span<float> room = bank.RoomFor(segments, statistics, bank.GroupCount, nameof(statistics));
        return !segments.Overlaps(room) ? room : throw new ArgumentException(
            "The statistics must not overlap the segments. Give them memory of their own.", nameof(statistics));
    }

    /// <summary>NaN or an infinity in a segment reaches its statistics, which are fewer to look through.</summary>
    public static void RequireFinite(
        this ConicBank bank, ReadOnlySpan<float> segments, ReadOnlySpan<float> statistics, long firstRow)
    {
        if (Finite.FirstException(statistics) is >= 0 and var index)
            throw bank.Refusal(segments, index / bank.GroupCount, firstRow);
    }

    /// <summary>The error for a segment whose statistics are not finite, numbered from the given row.</summary>
    public static ArgumentException Refusal(this ConicBank bank, ReadOnlySpan<float> segments, int row, long firstRow)
    {
        string? fault = Finite.Fault(segments.Slice(row * bank.Length, bank.Length));
        return new ArgumentException(
            $"The segment in row {firstRow + row} {fault ?? "is so large that its sums overflow"}.", nameof(segments));
    }
}
