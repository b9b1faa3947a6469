namespace Conic;

/// <summary>Evaluates a bank on threads of its own, for all the statistics or for only the loudest.</summary>
/// <remarks>
/// An evaluator serves one caller at a time. After a caller's first use of a method, that method allocates nothing.
/// </remarks>
public sealed class Evaluator : IDisposable
{
    private readonly ConicBank _bank;
    private readonly ThreadedBank _threads;
    private float[]? _normalizedWeights, _rawWeights;

    /// <summary>Starts the threads.</summary>
    /// <param name="bank">The bank, which must outlive the evaluator and is not disposed with it.</param>
    /// <param name="options">The threads and the back end, or null for the caller's thread and our kernels.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="NotSupportedException">The back end is not installed.</exception>
    public Evaluator(ConicBank bank, EvaluatorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(bank);
        (_bank, Options) = (bank, options ?? new EvaluatorOptions());
        if (Options.Fault is { } fault)
            throw new ArgumentOutOfRangeException(nameof(options), fault);
        _threads = new ThreadedBank(bank, Options, typeof(Evaluator));
    }

    /// <summary>The choices that this evaluator was made with.</summary>
    public EvaluatorOptions Options { get; }

    /// <inheritdoc cref="ConicBank.Evaluate(ReadOnlySpan{float}, Span{float})"/>
    public void Evaluate(ReadOnlySpan<float> segments, Span<float> statistics) =>
        Evaluate(segments, statistics, firstRow: 0);

    /// <summary>Finds each segment's loudest groups, without ever storing all its statistics.</summary>
    /// <param name="segments">Whitened segments of the bank's length, one after another.</param>
    /// <param name="loudest">
    /// Receives <paramref name="groupsPerSegment"/> groups for each segment, loudest first, with ties going to the
    /// lower group. It may be longer.
    /// </param>
    /// <param name="groupsPerSegment">How many places each segment has. One gives its detection statistic.</param>
    /// <param name="statistic">What ranks the groups: one of the two maxima.</param>
    /// <param name="threshold">The level that a group must exceed to take a place.</param>
    /// <exception cref="ArgumentException">
    /// The sizes do not fit, a segment holds NaN or an infinity, or a group sums to zero.
    /// </exception>
    public void FindLoudest(
        ReadOnlySpan<float> segments,
        Span<LoudGroup> loudest,
        int groupsPerSegment = 1,
        DetectionStatistic statistic = DetectionStatistic.NormalizedMax,
        double threshold = double.NegativeInfinity) =>
        FindLoudest(segments, loudest, groupsPerSegment, Weights(statistic), threshold, firstRow: 0);

    /// <summary>Ends the threads, as soon as any call on another thread has returned.</summary>
    public void Dispose() => _threads.Dispose();

    /// <summary>Evaluates part of a longer stream: errors number the segments from the given row.</summary>
    internal void Evaluate(ReadOnlySpan<float> segments, Span<float> statistics, long firstRow)
    {
        using ThreadedBank.Turn turn = _threads.TakeTurn();
        statistics = _bank.RoomFor(segments, statistics);
        for (ProjectedBatches batches = _threads.Batches(segments, firstRow); batches.MoveNext();)
            _threads.Evaluate(batches.Current, batches.Share(statistics, _bank.GroupCount), batches.FirstRow);
    }

    internal void FindLoudest(
        ReadOnlySpan<float> segments, Span<LoudGroup> loudest, int groupsPerSegment, float[] weights, double threshold,
        long firstRow)
    {
        using ThreadedBank.Turn turn = _threads.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfLessThan(groupsPerSegment, 1);
        if (double.IsNaN(threshold))
            throw new ArgumentException("The threshold is NaN. For none, pass negative infinity.", nameof(threshold));

        loudest = _bank.RoomFor(segments, loudest, groupsPerSegment, nameof(loudest));
        for (ProjectedBatches batches = _threads.Batches(segments, firstRow); batches.MoveNext();)
        {
            Span<LoudGroup> places = batches.Share(loudest, groupsPerSegment);
            _threads.Rank(batches.Current, places, groupsPerSegment, weights, threshold, batches.FirstRow);
        }
    }

    private float[] Weights(DetectionStatistic statistic) => statistic switch
    {
        DetectionStatistic.NormalizedMax => _normalizedWeights ??= Weighting.For(_bank, statistic),
        DetectionStatistic.Max => _rawWeights ??= Weighting.For(_bank, statistic),
        _ => throw new ArgumentOutOfRangeException(
            nameof(statistic), $"Only a maximum ranks groups: choose NormalizedMax or Max, not {statistic}."),
    };
}
