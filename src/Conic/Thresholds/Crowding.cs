namespace Conic;

/// <summary>Learns, for each statistic, how many statistics exceed a floor when it does.</summary>
/// <remarks>
/// A thousand near copies of one template cause no more false alarms than a lone template. A sampler that gave them a
/// thousand times the attention could miss the lone one altogether, and would not know it.
/// </remarks>
internal sealed class Crowding(int groupCount)
{
    private readonly double[] _companions = new double[groupCount];
    private readonly double[] _largestTerms = new double[groupCount];
    private int _batches;

    public void BeginBatch() => _batches++;

    /// <summary>Learns from samples that were all pushed along one conic template.</summary>
    /// <param name="pushed">That template's group.</param>
    /// <param name="weight">The probability that each sample stands for.</param>
    /// <param name="timesAbove">In how many of the samples each statistic exceeded the floor.</param>
    /// <param name="tails">Each statistic's chance of exceeding the floor.</param>
    public void Add(int pushed, double weight, ReadOnlySpan<int> timesAbove, ReadOnlySpan<double> tails)
    {
        for (int group = 0; group < timesAbove.Length; group++)
        {
            if (timesAbove[group] == 0 || group == pushed || tails[group] == 0)
                continue;

            double term = weight * timesAbove[group] / tails[group];
            _companions[group] += term;
            _largestTerms[group] = Math.Max(_largestTerms[group], term);
        }
    }

    /// <summary>The estimate. It leaves out the largest term, so that one chance meeting does not count.</summary>
    public double Of(int group) =>
        Math.Min(1 + ((_companions[group] - _largestTerms[group]) / Math.Max(_batches, 1)), groupCount);
}
