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

    // Enough segments at once for many threads to reach their full speed, in a bounded amount of scratch.
    private const int MostBatchSegments = 1920;
    private const int MostBatchGroups = 1 << 20;

    private readonly ConicBank _bank;
    private readonly Evaluator _evaluator;
    private readonly float[] _weights;
    private readonly LoudGroup[] _loudest;
    private readonly int _followUps;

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
            Dispose();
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
        _followUps = Math.Min(options.FollowUpGroups, bank.GroupCount);
        _loudest = new LoudGroup[Math.Clamp(MostBatchGroups / _followUps, 1, MostBatchSegments) * _followUps];
        _evaluator = new Evaluator(bank, new EvaluationOptions { Threads = options.Threads, Blas = options.Blas });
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

    /// <summary>A detector with the same bank, threshold and options, and its own scratch and threads.</summary>
    public Detector Clone() => new(_bank, Threshold, Options);

    /// <summary>Ends the detector's threads.</summary>
    public void Dispose() => _evaluator.Dispose();

    /// <summary>Searches part of a longer stream: errors number the segments from the given row.</summary>
    internal int Search(ReadOnlySpan<float> segments, Span<Candidate> candidates, long firstRow)
    {
        ObjectDisposedException.ThrowIf(_evaluator.IsDisposed, this);
        using Lifetime.Use use = _bank.Use();
        int count = _bank.CountSegments(segments), length = _bank.Length;
        if (candidates.Length < count)
        {
            throw new ArgumentException(
                $"{count} segments need room for as many candidates, not {candidates.Length}.", nameof(candidates));
        }

        // A candidate's other groups are followed up even if they are below the threshold.
        double floor = _followUps == 1 ? Threshold.Value : double.NegativeInfinity;
        int found = 0;
        for (int first = 0, size; first < count; first += size)
        {
            size = Math.Min(_loudest.Length / _followUps, count - first);
            ReadOnlySpan<float> batch = segments.Slice(first * length, size * length);
            _evaluator.FindLoudest(batch, _loudest, _followUps, _weights, floor, firstRow + first);
            for (int row = 0; row < size; row++)
            {
                ReadOnlySpan<LoudGroup> loudest = _loudest.AsSpan(row * _followUps, _followUps);
                if (loudest[0].Statistic > Threshold.Value)
                    candidates[found++] = Identify(first + row, batch.Slice(row * length, length), loudest);
            }
        }

        return found;
    }

    /// <summary>Evaluates x_n for the members of the loudest groups, and takes the largest.</summary>
    private Candidate Identify(int index, ReadOnlySpan<float> segment, ReadOnlySpan<LoudGroup> loudest)
    {
        var best = new Candidate(index, Template: -1, Group: -1, loudest[0].Statistic, Snr: 0);
        foreach ((int group, _) in loudest)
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
