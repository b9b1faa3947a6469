using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Conic;

/// <summary>Draws the maxima of noise in which at least one weighted statistic exceeds a floor, however rare.</summary>
/// <remarks>
/// This is the ALOE importance sampler of Owen, Maximov and Chertkov (arXiv:1710.06965). Choose a statistic in
/// proportion to its chance of exceeding the floor, and push a segment of noise along that conic template until it
/// does. The sample's weight is the expected number of statistics above the floor, over the number that are.
/// <para>
/// The push changes all statistics by a multiple of one row of the Gram matrix. A batch pairs every one of its noise
/// segments with every one of its rows, so two batch products give the square of their size in samples, and memory
/// and work grow only linearly with the number of groups.
/// </para>
/// </remarks>
internal sealed class ExceedanceSampler
{
    private const int MostSegments = 48;
    private const int MostBufferedValues = 1 << 24;

    private readonly ConicBank _bank;
    private readonly float[] _weights;
    private readonly double[] _deviations;
    private readonly Xoshiro256StarStar _random;
    private readonly int _side;
    private readonly float[] _segments;
    private readonly float[] _noise;
    private readonly float[] _gramRows;
    private readonly int[] _chosen;
    private readonly double[] _cumulativeTails;
    private double _floor;

    /// <summary>Takes each statistic's weight w_m, and its deviation in noise, w_m ‖H_m‖.</summary>
    public ExceedanceSampler(ConicBank bank, float[] weights, double[] deviations, int seed)
    {
        (_bank, _weights, _deviations) = (bank, weights, deviations);
        _random = new Xoshiro256StarStar(seed, threadSafe: false);
        _side = Math.Clamp(MostBufferedValues / Math.Max(bank.Length, bank.GroupCount), 1, MostSegments);
        _segments = new float[_side * bank.Length];
        _noise = new float[_side * bank.GroupCount];
        _gramRows = new float[_side * bank.GroupCount];
        _chosen = new int[_side];
        _cumulativeTails = new double[bank.GroupCount];
    }

    /// <summary>Roughly the operations of a batch: its products, its random numbers and its scans.</summary>
    public double WorkPerBatch =>
        _side * ((4.0 * _bank.GroupCount * _bank.Length) + (2000.0 * _bank.Length) + (20.0 * _side * _bank.GroupCount));

    public void SetFloor(double floor)
    {
        _floor = floor;
        double sum = 0;
        for (int group = 0; group < _deviations.Length; group++)
            _cumulativeTails[group] = sum += NormalTail.Above(floor / _deviations[group]);
    }

    /// <summary>Adds one batch. Its samples depend on each other, but not on those of other batches.</summary>
    public void DrawBatch(WeightedMaxima maxima)
    {
        DrawNoise();
        DrawGramRows();
        int groups = _bank.GroupCount;
        double weight = _cumulativeTails[^1] / (_side * _side);
        maxima.BeginBatch();
        for (int row = 0; row < _side; row++)
        {
            int group = _chosen[row];
            ReadOnlySpan<float> gramRow = _gramRows.AsSpan(row * groups, groups);
            double tail = NormalTail.Above(_floor / _deviations[group]);
            for (int segment = 0; segment < _side; segment++)
            {
                ReadOnlySpan<float> noise = _noise.AsSpan(segment * groups, groups);
                double wanted = _deviations[group] * NormalTail.LevelOf(tail * OpenUniform());
                float push = (float)((wanted - noise[group]) / gramRow[group]);
                (float maximum, int countAbove) = Scan(noise, gramRow, push, (float)_floor);

                // Rounding can leave the chosen statistic itself just under the floor.
                maxima.Add(maximum, weight / Math.Max(countAbove, 1));
            }
        }
    }

    private void DrawNoise()
    {
        using IEnumerator<double> normal = Normal.Samples(_random, 0, 1).GetEnumerator();
        for (int sample = 0; sample < _segments.Length && normal.MoveNext(); sample++)
            _segments[sample] = (float)normal.Current;
        EvaluateWeighted(_noise);
    }

    private void DrawGramRows()
    {
        for (int row = 0; row < _side; row++)
        {
            // One choice from each of equal strata spreads a batch over the whole bank.
            int found = Array.BinarySearch(_cumulativeTails, (row + OpenUniform()) / _side * _cumulativeTails[^1]);
            _chosen[row] = found < 0 ? ~found : Array.IndexOf(_cumulativeTails, _cumulativeTails[found]);
            _bank.CopyConicTemplate(_chosen[row], _segments.AsSpan(row * _bank.Length, _bank.Length));
        }

        EvaluateWeighted(_gramRows);
    }

    private void EvaluateWeighted(Span<float> statistics)
    {
        _bank.Evaluate(_segments, statistics);
        for (int start = 0; start < statistics.Length; start += _weights.Length)
            Weighting.Apply(_weights, statistics.Slice(start, _weights.Length));
    }

    private double OpenUniform() => Math.Max(_random.NextDouble(), 1e-17);

    /// <summary>The largest of noise + push × gramRow, and how many of those values exceed the floor.</summary>
    private static (float Maximum, int CountAbove) Scan(
        ReadOnlySpan<float> noise, ReadOnlySpan<float> gramRow, float push, float floor)
    {
        Vector<float> maxima = new(float.MinValue), floors = new(floor);
        Vector<int> counts = Vector<int>.Zero;
        int group = 0;
        for (; group <= noise.Length - Vector<float>.Count; group += Vector<float>.Count)
        {
            Vector<float> values = new Vector<float>(noise[group..]) + (push * new Vector<float>(gramRow[group..]));
            maxima = Vector.MaxNative(maxima, values);
            counts -= Vector.GreaterThan(values, floors);
        }

        (float maximum, int count) = (float.MinValue, Vector.Sum(counts));
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            maximum = Math.Max(maximum, maxima[lane]);
        for (; group < noise.Length; group++)
        {
            float value = noise[group] + (push * gramRow[group]);
            maximum = Math.Max(maximum, value);
            count += value > floor ? 1 : 0;
        }

        return (maximum, count);
    }
}
