using System.Numerics.Tensors;
using Conic.Kernels;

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

    // Enough segments at once for many threads to reach their full speed, in a bounded amount of scratch.
    private const int MostBatchSegments = 1920;
    private const int MostBatchGroups = 1 << 20;

    private readonly ConicBank _bank;
    private readonly Evaluator _evaluator;
    private readonly TiledProduct? _projection;
    private readonly float[] _weights;
    private readonly Likelihood? _likelihood;
    private readonly Identifier _identifier;
    private readonly HalfSums? _halves;
    private readonly int _batchSize;

    // A batch keeps only this many of each segment's loudest groups, or all its statistics if this is 0.
    private readonly int _ranked;
    private readonly LoudGroup[] _loudest;
    private readonly float[] _statistics, _weighted;
    private int _callers;

    /// <summary>Finds the threshold for a false-alarm rate, which can take seconds for a large bank.</summary>
    /// <param name="bank">The bank, which must outlive the detector and is not disposed with it.</param>
    /// <param name="falseAlarmRate">The probability P_F that one segment of pure noise gives a candidate.</param>
    /// <param name="options">The statistic and the follow-up, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// The rate is out of range, the options do not suit the bank, or a group sums to zero.
    /// </exception>
    public Detector(ConicBank bank, double falseAlarmRate, DetectorOptions? options = null)
        : this(bank, default(Threshold), options)
    {
        try
        {
            Threshold = falseAlarmRate is not (>= MinFalseAlarmRate and <= MaxFalseAlarmRate)
                ? throw new ArgumentOutOfRangeException(
                    nameof(falseAlarmRate), falseAlarmRate, "A false-alarm rate must be from 1e-100 to 0.999.")
                : _likelihood is null ? new ThresholdSolver(bank.Inner, _weights, falseAlarmRate).Solve(Options.Seed)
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
    /// <param name="threshold">The level that the statistic must exceed.</param>
    /// <param name="options">The statistic and the follow-up, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// The threshold is NaN, the options do not suit the bank, or a group sums to zero.
    /// </exception>
    public Detector(ConicBank bank, Threshold threshold, DetectorOptions? options = null)
        : this(bank, threshold, options, halves: null)
    {
    }

    private Detector(ConicBank bank, Threshold threshold, DetectorOptions? options, HalfSums? halves)
    {
        ArgumentNullException.ThrowIfNull(bank);
        ObjectDisposedException.ThrowIf(bank.IsDisposed, bank);
        if (double.IsNaN(threshold.Value))
            throw new ArgumentException("The threshold is NaN.", nameof(threshold));
        options ??= new DetectorOptions();
        if (options.Fault is { } fault)
            throw new ArgumentOutOfRangeException(nameof(options), fault);

        (_bank, Threshold, Options) = (bank, threshold, options);
        _weights = Weighting.For(bank, options.Statistic);
        _identifier = new Identifier(
            bank.Scheme, options.FollowUpGroups, options.Identification, options.FollowUpLevel ?? 0, Dimensions,
            _weights);
        if (options.Identification == IdentificationRule.Bisection)
            _halves = halves ?? new HalfSums(bank.Inner);
        if (options.UsesLikelihood)
            _likelihood = new Likelihood(bank.Inner, options);

        _ranked = _likelihood is null ? _identifier.LoudGroupCount : 0;
        int stored = _ranked > 0 ? 0 : bank.GroupCount;
        _batchSize = Math.Clamp(MostBatchGroups / (_ranked + stored), 1, MostBatchSegments);
        _loudest = new LoudGroup[_batchSize * _ranked];
        (_statistics, _weighted) = (new float[_batchSize * stored], new float[stored]);
        _projection = bank.Basis is { } basis ? new(basis.Vectors, options.Threads, ownsTemplates: false) : null;
        _evaluator = new Evaluator(
            bank.Inner, new EvaluatorOptions { Threads = options.Threads, Blas = options.Blas });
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

    private int Dimensions => Options.SignalDimensions;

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
        long needed = (long)_bank.CountSegments(segments) * Dimensions;
        return components.Length >= needed
            ? Search(segments, candidates, firstRow: 0, components)
            : throw new ArgumentException(
                $"These segments need room for {needed} components, not {components.Length}.", nameof(components));
    }

    /// <summary>A detector with the same bank, threshold and options, and its own scratch and threads.</summary>
    public Detector Clone() => new(_bank, Threshold, Options, _halves);

    /// <summary>Ends the detector's threads.</summary>
    public void Dispose()
    {
        _evaluator.Dispose();
        _projection?.Dispose();
    }

    /// <summary>Searches part of a longer stream: errors number the segments from the given row.</summary>
    internal int Search(
        ReadOnlySpan<float> segments, Span<Candidate> candidates, long firstRow,
        Span<SignalComponent> components = default)
    {
        ObjectDisposedException.ThrowIf(_evaluator.IsDisposed, this);
        using Lifetime.Use use = _bank.Use();
        int count = _bank.CountSegments(segments), length = _bank.Rank;
        if (candidates.Length < count)
        {
            throw new ArgumentException(
                $"{count} segments need room for as many candidates, not {candidates.Length}.", nameof(candidates));
        }

        if (Interlocked.Exchange(ref _callers, 1) != 0)
            throw new InvalidOperationException("An evaluator or a detector serves one caller at a time.");
        try
        {
            int found = 0;
            for (var batches = new ProjectedBatches(
                _bank, segments, firstRow, _projection, _batchSize); batches.MoveNext();)
            {
                ReadOnlySpan<float> batch = batches.Current;
                Evaluate(batch, firstRow + batches.First);
                for (int row = 0; row < batches.Count; row++)
                {
                    float statistic = StatisticOf(row);
                    if (statistic <= Threshold.Value)
                        continue;

                    Span<SignalComponent> parts =
                        components.IsEmpty ? [] : components.Slice(found * Dimensions, Dimensions);
                    Candidate candidate = Identify(row, batch.Slice(row * length, length), parts);
                    candidates[found++] = candidate with { Segment = batches.First + row, Statistic = statistic };
                }
            }

            return found;
        }
        finally
        {
            Volatile.Write(ref _callers, 0);
        }
    }

    private void Evaluate(ReadOnlySpan<float> batch, long firstRow)
    {
        // A candidate's other groups are followed up even if they are below the threshold.
        double floor = _ranked == 1 ? Threshold.Value : double.NegativeInfinity;
        if (_ranked > 0)
            _evaluator.FindLoudest(batch, _loudest, _ranked, _weights, floor, firstRow);
        else
            _evaluator.Evaluate(batch, _statistics, firstRow);
    }

    private float StatisticOf(int row) => _likelihood?.Of(Statistics(row)) ?? LoudestOf(row).Statistic;

    private ReadOnlySpan<float> Statistics(int row) => _statistics.AsSpan(row * _weights.Length, _weights.Length);

    private LoudGroup LoudestOf(int row)
    {
        if (_ranked > 0)
            return _loudest[row * _ranked];

        Statistics(row).CopyTo(_weighted);
        Weighting.Apply(_weights, _weighted);
        (float statistic, int group) = Maximum.Of<float>(_weighted);
        return new LoudGroup(group, statistic);
    }

    private Candidate Identify(int row, ReadOnlySpan<float> segment, Span<SignalComponent> components)
    {
        var members = new BankMembers(_bank.Inner, _halves, segment);
        (int template, int group, int evaluations) = _ranked > 0
            ? _identifier.IdentifyAmong(_loudest.AsSpan(row * _ranked, _ranked), members)
            : _identifier.Identify(Statistics(row), members);

        // A label that was only read has no x_n yet.
        SignalComponent best = _identifier.Components[0];
        best = _identifier.EvaluatesNothing ? best with { Snr = members.Of(template) } : best;
        double power = (double)best.Snr * best.Snr;
        foreach (SignalComponent other in _identifier.Components[1..])
            power += (double)other.Snr * other.Snr;
        if (!components.IsEmpty)
        {
            _identifier.Components.CopyTo(components);
            components[0] = best;
        }

        (int loudest, float level) = LoudestOf(row);
        return new Candidate
        {
            Segment = row,
            TemplateId = template,
            Group = group,
            Statistic = level,
            Snr = best.Snr,
            DetectionSnr = Options.Statistic == DetectionStatistic.Max
                ? (float)(level / _bank.ConicNorms[loudest])
                : level,
            IdentifiedSnr = (float)Math.Sqrt(power),
            Evaluations = evaluations,
        };
    }
}
