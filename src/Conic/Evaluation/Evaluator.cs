using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic;

/// <summary>Evaluates a bank on threads of its own, for all the statistics or for only the loudest.</summary>
/// <remarks>
/// An evaluator serves one caller at a time. After a caller's first use of a method, that method allocates nothing.
/// </remarks>
public sealed class Evaluator : IDisposable
{
    private readonly ConicBank _bank;
    private readonly TiledProduct _product;
    private readonly TiledProduct? _projection;
    private readonly Lifetime _lifetime;
    private float[]? _normalizedWeights, _rawWeights;
    private int _callers;

    /// <summary>Starts the threads.</summary>
    /// <param name="bank">The bank, which must outlive the evaluator and is not disposed with it.</param>
    /// <param name="options">The threads and the back end, or null for the caller's thread and our kernels.</param>
    /// <exception cref="NotSupportedException">The back end is not installed.</exception>
    public Evaluator(ConicBank bank, EvaluatorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(bank);
        options ??= new EvaluatorOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Threads, EvaluatorOptions.MaxThreads);

        using Lifetime.Use use = bank.Use();
        (_bank, Options) = (bank, options);
        _product = options.Blas switch
        {
            BlasBackend.Auto or BlasBackend.Managed => new(bank.ConicTemplates, options.Threads, ownsTemplates: false),
            BlasBackend.Mkl => new(new MklTemplates(bank.ConicTemplates), options.Threads, ownsTemplates: true),
            _ => throw new ArgumentOutOfRangeException(nameof(options), options.Blas, "There is no such back end."),
        };
        _projection = bank.Basis is { } basis ? new(basis.Vectors, options.Threads, ownsTemplates: false) : null;
        _lifetime = new Lifetime(new Products(_product, _projection), typeof(Evaluator));
    }

    /// <summary>The choices that this evaluator was made with.</summary>
    public EvaluatorOptions Options { get; }

    internal bool IsDisposed => _lifetime.HasEnded;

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
    /// <param name="statistic">What ranks the groups.</param>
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
    public void Dispose() => _lifetime.End();

    /// <summary>Evaluates part of a longer stream: errors number the segments from the given row.</summary>
    internal void Evaluate(ReadOnlySpan<float> segments, Span<float> statistics, long firstRow)
    {
        using Lifetime.Use self = _lifetime.Begin(), bank = _bank.Use();
        using var turn = new Turn(this);
        statistics = _bank.RoomFor(segments, statistics);
        for (var batches = new ProjectedBatches(_bank, segments, firstRow, _projection); batches.MoveNext();)
        {
            Span<float> results = statistics.Slice(batches.First * _bank.GroupCount, batches.Count * _bank.GroupCount);
            _product.Multiply(batches.Current, results);
            _bank.Inner.RequireFinite(batches.Current, results, firstRow + batches.First);
        }
    }

    internal void FindLoudest(
        ReadOnlySpan<float> segments, Span<LoudGroup> loudest, int groupsPerSegment, float[] weights, double threshold,
        long firstRow)
    {
        using Lifetime.Use self = _lifetime.Begin(), bank = _bank.Use();
        using var turn = new Turn(this);
        ArgumentOutOfRangeException.ThrowIfLessThan(groupsPerSegment, 1);
        if (double.IsNaN(threshold))
            throw new ArgumentException("The threshold is NaN.", nameof(threshold));
        long needed = (long)_bank.CountSegments(segments) * groupsPerSegment;
        if (loudest.Length < needed)
        {
            throw new ArgumentException(
                $"These segments need room for {needed} groups, not {loudest.Length}.", nameof(loudest));
        }

        Span<LoudRow> rankings = MemoryMarshal.Cast<LoudGroup, LoudRow>(loudest[..(int)needed]);
        for (var batches = new ProjectedBatches(_bank, segments, firstRow, _projection); batches.MoveNext();)
        {
            Span<LoudRow> results = rankings.Slice(batches.First * groupsPerSegment, batches.Count * groupsPerSegment);
            if (_product.Rank(batches.Current, weights, threshold, groupsPerSegment, results) is >= 0 and var spoiled)
                throw _bank.Inner.Refusal(batches.Current, spoiled, firstRow + batches.First);
        }
    }

    private float[] Weights(DetectionStatistic statistic) => statistic switch
    {
        DetectionStatistic.NormalizedMax => _normalizedWeights ??= Weighting.For(_bank, statistic),
        DetectionStatistic.Max => _rawWeights ??= Weighting.For(_bank, statistic),
        _ => throw new ArgumentOutOfRangeException(nameof(statistic), statistic, "Only a maximum ranks groups."),
    };

    /// <summary>Refuses a second caller, whose call would write into the first one's memory.</summary>
    private readonly ref struct Turn
    {
        private readonly Evaluator _evaluator;

        public Turn(Evaluator evaluator) => _evaluator = Interlocked.Exchange(ref evaluator._callers, 1) == 0
            ? evaluator
            : throw new InvalidOperationException("An evaluator or a detector serves one caller at a time.");

        public void Dispose() => Volatile.Write(ref _evaluator._callers, 0);
    }

    private sealed class Products(TiledProduct product, TiledProduct? projection) : IDisposable
    {
        public void Dispose()
        {
            product.Dispose();
            projection?.Dispose();
        }
    }
}
