using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;

namespace Conic;

/// <summary>
/// Importance samples of a maximum, in independent batches. In each batch, the weights of the samples above a level
/// add up to an unbiased estimate of the rate at which noise exceeds that level.
/// </summary>
internal sealed class WeightedMaxima
{
    private readonly List<float> _maxima = [];
    private readonly List<(double Weight, int Batch)> _samples = [];
    private double _totalWeight;

    public int BatchCount { get; private set; }

    /// <summary>The rate at which noise exceeds the floor that the samples were drawn above.</summary>
    public double TotalRate => _totalWeight / BatchCount;

    public void BeginBatch() => BatchCount++;

    public void Add(float maximum, double weight)
    {
        _maxima.Add(maximum);
        _samples.Add((weight, BatchCount - 1));
        _totalWeight += weight;
    }

    /// <summary>The level that is exceeded at a rate, with errors from the scatter between batches.</summary>
    public Threshold ThresholdFor(double rate)
    {
        CollectionsMarshal.AsSpan(_maxima).Sort(CollectionsMarshal.AsSpan(_samples));
        int index = IndexOf(rate);

        double[] batchShares = new double[BatchCount];
        foreach ((double weight, int batch) in CollectionsMarshal.AsSpan(_samples)[index..])
            batchShares[batch] += weight / rate;
        double rateError = batchShares.StandardDeviation() / Math.Sqrt(BatchCount);

        // The slope of the level against the rate, over a step that holds thousands of samples.
        const double Step = 0.1;
        double slope = (_maxima[IndexOf(rate * (1 - Step))] - _maxima[index]) / Step;
        return new Threshold(_maxima[index], slope * rateError, rateError);
    }

    private int IndexOf(double rate)
    {
        int index = _samples.Count;
        for (double left = rate * BatchCount; left > 0 && index > 0;)
            left -= _samples[--index].Weight;
        return index;
    }
}
