using Conic.Kernels;

namespace Conic;

/// <summary>What a detector keeps of a batch: each segment's loudest groups if they are enough, or every X_m.</summary>
internal sealed class BatchStatistics
{
    // Enough segments at once for many threads to reach their full speed, in a bounded amount of scratch.
    private const int MostSegments = 1920;
    private const int MostGroups = 1 << 20;

    private readonly float[] _weights;
    private readonly Likelihood? _likelihood;
    private readonly int _places;
    private readonly LoudGroup[] _loudest;
    private readonly float[] _statistics, _weighted;

    /// <summary>Makes room for a batch.</summary>
    /// <param name="weights">What each X_m is multiplied by before groups are ranked.</param>
    /// <param name="likelihood">The detection statistic, or null for the largest weighted X_m.</param>
    /// <param name="loudGroupCount">How many of the loudest groups identification needs, or 0 for every X_m.</param>
    public BatchStatistics(float[] weights, Likelihood? likelihood, int loudGroupCount)
    {
        (_weights, _likelihood, _places) = (weights, likelihood, likelihood is null ? loudGroupCount : 0);
        int stored = IsRanked ? 0 : weights.Length;
        Capacity = Math.Clamp(MostGroups / (_places + stored), 1, MostSegments);
        _loudest = new LoudGroup[Capacity * _places];
        (_statistics, _weighted) = (new float[Capacity * stored], new float[stored]);
    }

    /// <summary>The most segments in a batch.</summary>
    public int Capacity { get; }

    /// <summary>Whether <see cref="Ranking"/> is kept, in place of <see cref="All"/>.</summary>
    public bool IsRanked => _places > 0;

    public void Evaluate(ThreadedBank bank, in ProjectedBatches batch, double threshold)
    {
        // A candidate's other groups are followed up even if they are below the threshold.
        double floor = _places == 1 ? threshold : double.NegativeInfinity;
        Span<LoudGroup> loudest = _loudest.AsSpan(0, batch.Count * _places);
        if (IsRanked)
            bank.Rank(batch.Current, loudest, _places, _weights, floor, batch.FirstRow);
        else
            bank.Evaluate(batch.Current, _statistics.AsSpan(0, batch.Count * _weights.Length), batch.FirstRow);
    }

    /// <summary>The number that is compared with the threshold.</summary>
    public float Statistic(int row) => _likelihood?.Of(All(row)) ?? Loudest(row).Statistic;

    /// <summary>A segment's raw X_m.</summary>
    public ReadOnlySpan<float> All(int row) => _statistics.AsSpan(row * _weights.Length, _weights.Length);

    /// <summary>A segment's loudest groups, with their weighted X_m.</summary>
    public ReadOnlySpan<LoudGroup> Ranking(int row) => _loudest.AsSpan(row * _places, _places);

    public LoudGroup Loudest(int row)
    {
        if (IsRanked)
            return _loudest[row * _places];
        All(row).CopyTo(_weighted);
        Weighting.Apply(_weights, _weighted);
        (float statistic, int group) = Maximum.Of<float>(_weighted);
        return new LoudGroup(group, statistic);
    }
}
