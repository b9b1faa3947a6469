using System.Numerics.Tensors;

namespace Conic;

/// <summary>
/// Finds the segments whose detection statistic passes a threshold, and identifies a template for each.
/// </summary>
/// <remarks>
/// Segments must be whitened, so that their noise is independent from sample to sample and has unit variance. A
/// detector holds scratch memory and serves one thread at a time: give each other thread a <see cref="Clone"/>.
/// </remarks>
public sealed class Detector : IDisposable
{
    /// <summary>The lowest false-alarm rate that can be asked for.</summary>
    internal const double MinFalseAlarmRate = 1e-100;

    /// <summary>The lowest false-alarm rate that can be asked for with the optimal or marginalised statistic.</summary>
    internal const double MinOptimalFalseAlarmRate = 1e-12;

    /// <summary>The highest false-alarm rate that can be asked for.</summary>
    internal const double MaxFalseAlarmRate = 0.999;

    private readonly ConicBank _bank;
    private readonly float[] _weights;
    private readonly Likelihood? _likelihood;
    private readonly CandidateBuilder _builder;
    private readonly BatchStatistics _statistics;
    private readonly ThreadedBank _threads;

    /// <summary>Finds the threshold for a false-alarm rate, which can take seconds for a large bank.</summary>
    /// <param name="bank">The bank, which must outlive the detector and is not disposed with it.</param>
    /// <param name="falseAlarmRate">
    /// The probability P_F that one segment of pure noise gives a candidate: from 1e-100 to 0.999, or from 1e-12 with
    /// the optimal or marginalised statistic.
    /// </param>
    /// <param name="options">The statistic and the follow-up, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// The rate is out of range, the options do not suit the bank, or a group sums to zero.
    /// </exception>
    /// <exception cref="NotSupportedException">The back end is not installed.</exception>
    public Detector(ConicBank bank, double falseAlarmRate, DetectorOptions? options = null)
        : this(bank, Checked(options, falseAlarmRate), halves: null)
    {
        try
        {
            Threshold = _likelihood is null
                ? new ThresholdSolver(bank.Inner, _weights, falseAlarmRate).Solve(Options.Seed)
                : LikelihoodThreshold.Solve(bank.Inner, _likelihood, falseAlarmRate, Options.Seed);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Uses a threshold that is already known, such as that of an earlier detector.</summary>
    /// <param name="bank">The bank, which must outlive the detector and is not disposed with it.</param>
    /// <param name="threshold">The level that the statistic must exceed. The default value is the level 0.</param>
    /// <param name="options">The statistic and the follow-up, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// The threshold is NaN, the options do not suit the bank, or a group sums to zero.
    /// </exception>
    /// <exception cref="NotSupportedException">The back end is not installed.</exception>
    public Detector(ConicBank bank, Threshold threshold, DetectorOptions? options = null)
        : this(bank, Checked(options, threshold), halves: null) => Threshold = threshold;

    private Detector(Detector original)
        : this(original._bank, original.Options, original._builder.Halves) => Threshold = original.Threshold;

    private Detector(ConicBank bank, DetectorOptions options, HalfSums? halves)
    {
        ArgumentNullException.ThrowIfNull(bank);
        using Lifetime.Use use = bank.Use();
        (_bank, Options) = (bank, options);
        _weights = Weighting.For(bank, options.Statistic);
        _builder = new CandidateBuilder(bank, options, _weights, halves);
        _likelihood = options.UsesLikelihood ? new Likelihood(bank.Inner, options) : null;
        _statistics = new BatchStatistics(_weights, _likelihood, _builder.LoudGroupCount);

        // Last, so that a refusal leaves no threads behind.
        _threads = new ThreadedBank(bank, options.Evaluation, typeof(Detector));
    }

    /// <summary>The level λ_T that a segment's statistic must exceed.</summary>
    public Threshold Threshold { get; }

    /// <summary>
    /// ρ_T: the threshold over the deviation of one X_m, which is the largest deviation for the raw maximum. It is null
    /// for the statistics that are not a maximum.
    /// </summary>
    public double? ThresholdSnr => Options.Statistic switch
    {
        DetectionStatistic.NormalizedMax => Threshold.Value,
        DetectionStatistic.Max => Threshold.Value / TensorPrimitives.Max(_bank.ConicNorms),
        _ => null,
    };

    /// <summary>The choices that this detector was made with.</summary>
    public DetectorOptions Options { get; }

    /// <summary>Detects, and then identifies. Allocates nothing.</summary>
    /// <param name="segments">Whitened segments of the bank's length, one after another.</param>
    /// <param name="candidates">Receives the candidates, in order. It needs room for one for each segment.</param>
    /// <returns>The number of candidates.</returns>
    /// <exception cref="ArgumentException">The sizes do not fit, or a segment holds NaN or an infinity.</exception>
    public int Search(ReadOnlySpan<float> segments, Span<Candidate> candidates) =>
        Search(segments, candidates, firstRow: 0);

    /// <summary>Also names every template of each signal. Allocates nothing.</summary>
    /// <param name="segments">Whitened segments of the bank's length, one after another.</param>
    /// <param name="candidates">Receives the candidates, in order. It needs room for one for each segment.</param>
    /// <param name="components">
    /// Receives <see cref="DetectorOptions.SignalDimensions"/> templates for each candidate, best first. It needs room
    /// for that many for each segment.
    /// </param>
    /// <returns>The number of candidates.</returns>
    /// <exception cref="ArgumentException">The sizes do not fit, or a segment holds NaN or an infinity.</exception>
    public int Search(ReadOnlySpan<float> segments, Span<Candidate> candidates, Span<SignalComponent> components)
    {
        components = _bank.RoomFor(segments, components, Options.SignalDimensions, nameof(components));
        return Search(segments, candidates, firstRow: 0, components);
    }

    /// <summary>A detector with the same bank, threshold and options, and its own scratch and threads.</summary>
    public Detector Clone()
    {
        ObjectDisposedException.ThrowIf(_threads.IsDisposed, this);
        return new Detector(this);
    }

    /// <summary>Ends the threads, as soon as any call on another thread has returned.</summary>
    public void Dispose() => _threads.Dispose();

    /// <summary>Searches part of a longer stream: errors number the segments from the given row.</summary>
    internal int Search(
        ReadOnlySpan<float> segments, Span<Candidate> candidates, long firstRow,
        Span<SignalComponent> components = default)
    {
        using ThreadedBank.Turn turn = _threads.TakeTurn();
        candidates = _bank.RoomFor(segments, candidates, each: 1, nameof(candidates));
        int found = 0, dimensions = components.IsEmpty ? 0 : Options.SignalDimensions;
        for (ProjectedBatches batch = _threads.Batches(segments, firstRow, _statistics.Capacity); batch.MoveNext();)
        {
            _statistics.Evaluate(_threads, batch, Threshold.Value);
            for (int row = 0; row < batch.Count; row++)
            {
                float statistic = _statistics.Statistic(row);
                if (statistic <= Threshold.Value)
                    continue;
                Span<SignalComponent> parts = components.Slice(found * dimensions, dimensions);
                candidates[found++] = _builder.Build(batch, _statistics, row, statistic, parts);
            }
        }

        return found;
    }

    private static DetectorOptions Checked(DetectorOptions? options, double falseAlarmRate)
    {
        options = Checked(options);
        double least = options.UsesLikelihood ? MinOptimalFalseAlarmRate : MinFalseAlarmRate;
        if (falseAlarmRate >= least && falseAlarmRate <= MaxFalseAlarmRate)
            return options;
        string remedy = falseAlarmRate > 1 ? " It is a probability: give a level of the statistic as a threshold."
            : falseAlarmRate >= MinFalseAlarmRate && falseAlarmRate < least ? " For a lower one, use a maximum."
            : "";
        throw new ArgumentOutOfRangeException(
            nameof(falseAlarmRate),
            $"The false-alarm rate must be from {least:g} to {MaxFalseAlarmRate}, not {falseAlarmRate:g}.{remedy}");
    }

    private static DetectorOptions Checked(DetectorOptions? options, Threshold threshold) =>
        double.IsNaN(threshold.Value)
            ? throw new ArgumentException("The threshold is NaN, but must be a number.", nameof(threshold))
            : Checked(options);

    private static DetectorOptions Checked(DetectorOptions? options) => options?.Fault is { } fault
        ? throw new ArgumentOutOfRangeException(nameof(options), fault)
        : options ?? new DetectorOptions();
}
