using Conic.Kernels;

namespace Conic;

/// <summary>
/// Finds the segments whose largest conic statistic passes a threshold, and identifies a template for each.
/// </summary>
/// <remarks>
/// Segments must be whitened, so that their noise is independent from sample to sample and has unit variance. A
/// detector holds scratch memory and serves one thread at a time: give each other thread a <see cref="Clone"/>.
/// </remarks>
public sealed class Detector : IDisposable
{
    /// <summary>The lowest false-alarm rate that can be asked for.</summary>
    public const double MinFalseAlarmRate = 1e-100;

    /// <summary>The highest false-alarm rate that can be asked for.</summary>
    public const double MaxFalseAlarmRate = 0.999;

    // Enough segments at once for the batch product to reach its full speed, in a bounded amount of scratch.
    private const int MostBatchSegments = 240;
    private const int MostBatchStatistics = 1 << 22;

    private readonly ConicBank _bank;
    private readonly float[] _weights;
    private readonly float[] _loudestValues;
    private readonly int[] _loudestGroups;
    private readonly int _batchSegments;
    private float[]? _statistics;

    /// <summary>Finds the threshold for a false-alarm rate, which can take seconds for a large bank.</summary>
    /// <param name="bank">The bank, which must outlive the detector and is not disposed with it.</param>
    /// <param name="falseAlarmRate">The probability P_F that one segment of pure noise gives a candidate.</param>
    /// <param name="options">The statistic and the follow-up, or null for the defaults.</param>
    /// <exception cref="ArgumentException">The rate is not a probability, or a group sums to zero.</exception>
    public Detector(ConicBank bank, double falseAlarmRate, DetectorOptions? options = null)
        : this(bank, default(Threshold), options)
    {
        if (falseAlarmRate is not (>= MinFalseAlarmRate and <= MaxFalseAlarmRate))
        {
            throw new ArgumentOutOfRangeException(
                nameof(falseAlarmRate), falseAlarmRate, "A false-alarm rate must be from 1e-100 to 0.999.");
        }

        Threshold = new ThresholdSolver(bank, _weights, falseAlarmRate).Solve(Options.Seed);
    }

    /// <summary>Uses a threshold that is already known, such as that of an earlier detector.</summary>
    /// <param name="bank">The bank, which must outlive the detector and is not disposed with it.</param>
    /// <param name="threshold">The level that the statistic must exceed.</param>
    /// <param name="options">The statistic and the follow-up, or null for the defaults.</param>
    /// <exception cref="ArgumentException">The threshold is NaN, or a group sums to zero.</exception>
    public Detector(ConicBank bank, Threshold threshold, DetectorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(bank);
        ObjectDisposedException.ThrowIf(bank.IsDisposed, bank);
        if (double.IsNaN(threshold.Value))
            throw new ArgumentException("The threshold is NaN.", nameof(threshold));
        options ??= new DetectorOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.FollowUpGroups, 1);

        (_bank, Threshold, Options) = (bank, threshold, options);
        _weights = Weighting.For(bank, options.Statistic);
        _loudestValues = new float[Math.Min(options.FollowUpGroups, bank.GroupCount)];
        _loudestGroups = new int[_loudestValues.Length];
        _batchSegments = Math.Clamp(MostBatchStatistics / bank.GroupCount, 1, MostBatchSegments);
        _statistics = new float[_batchSegments * bank.GroupCount];
    }

    /// <summary>The level λ_T that a segment's statistic must exceed.</summary>
    public Threshold Threshold { get; }

    /// <summary>The choices that this detector was made with.</summary>
    public DetectorOptions Options { get; }

    /// <summary>Detects, and then identifies by the paper's algorithm I_i. Allocates nothing.</summary>
    /// <param name="segments">Whitened segments of the bank's length, one after another.</param>
    /// <param name="candidates">Receives the candidates, in order. It needs room for one for each segment.</param>
    /// <returns>The number of candidates.</returns>
    /// <exception cref="ArgumentException">The sizes do not fit, or a segment holds NaN or an infinity.</exception>
    public int Search(ReadOnlySpan<float> segments, Span<Candidate> candidates) =>
        Search(segments, candidates, firstRow: 0);

    /// <summary>A detector with the same bank, threshold and options, and its own scratch.</summary>
    public Detector Clone() => new(_bank, Threshold, Options);

    /// <summary>Releases the scratch memory.</summary>
    public void Dispose() => _statistics = null;

    /// <summary>Searches part of a longer stream: errors number the segments from the given row.</summary>
    internal int Search(ReadOnlySpan<float> segments, Span<Candidate> candidates, long firstRow)
    {
        float[]? scratch = _statistics;
        ObjectDisposedException.ThrowIf(scratch is null, this);
        using Lifetime.Use use = _bank.Use();
        int count = _bank.CountSegments(segments), length = _bank.Length, groups = _bank.GroupCount;
        if (candidates.Length < count)
        {
            throw new ArgumentException(
                $"{count} segments need room for as many candidates, not {candidates.Length}.", nameof(candidates));
        }

        int found = 0;
        for (int first = 0, size; first < count; first += size)
        {
            size = Math.Min(_batchSegments, count - first);
            ReadOnlySpan<float> batch = segments.Slice(first * length, size * length);
            _bank.Evaluate(batch, scratch.AsSpan(0, size * groups), firstRow + first);
            for (int row = 0; row < size; row++)
            {
                Span<float> statistics = scratch.AsSpan(row * groups, groups);
                Weighting.Apply(_weights, statistics);
                if (Maximum.Of<float>(statistics).Value > Threshold.Value)
                    candidates[found++] = Identify(first + row, batch.Slice(row * length, length), statistics);
            }
        }

        return found;
    }

    /// <summary>Evaluates x_n for the members of the loudest groups, and takes the largest.</summary>
    private Candidate Identify(int index, ReadOnlySpan<float> segment, ReadOnlySpan<float> statistics)
    {
        TopK.Select<float>(statistics, _loudestValues, _loudestGroups);
        var best = new Candidate(index, Template: -1, Group: -1, _loudestValues[0], Snr: 0);
        foreach (int group in _loudestGroups)
        {
            foreach (int template in _bank.Scheme.Group(group))
            {
                float snr = InnerProduct.Real(segment, _bank.Template(template));
                if (best.Template < 0 || snr > best.Snr)
                    best = best with { Template = template, Group = group, Snr = snr };
            }
        }

        return best;
    }
}
