using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Conic;

/// <summary>Draws the maxima of noise in which at least one weighted statistic exceeds a floor, however rare.</summary>
/// <remarks>
/// This is the ALOE importance sampler of Owen, Maximov and Chertkov. Choose a statistic, and push a segment of noise
/// along its conic template until it exceeds the floor. The sample's weight is the chance of that, over the chance of
/// the choice and over the number of statistics that are then above the floor. ALOE chooses in proportion to the first
/// chance; we divide it by the statistic's <see cref="Crowding"/>, which keeps the estimate unbiased.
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
    private readonly (int Group, double Weight)[] _chosen;
    private readonly double[] _tails;
    private readonly double[] _cumulativeOdds;
    private readonly int[] _timesAbove;
    private readonly Crowding _crowding;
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
        _chosen = new (int, double)[_side];
        _tails = new double[bank.GroupCount];
        _cumulativeOdds = new double[bank.GroupCount];
        _timesAbove = new int[bank.GroupCount];
        _crowding = new Crowding(bank.GroupCount);
    }

    /// <summary>Roughly the operations of a batch: its products, its random numbers and its scans.</summary>
    public double WorkPerBatch =>
        _side * ((4.0 * _bank.GroupCount * _bank.Length) + (2000.0 * _bank.Length) + (20.0 * _side * _bank.GroupCount));

    public void SetFloor(double floor)
    {
        _floor = floor;
        for (int group = 0; group < _tails.Length; group++)
            _tails[group] = NormalTail.Above(floor / _deviations[group]);
    }

    /// <summary>Adds one batch. Its samples depend on each other, but its error not on that of other batches.</summary>
    public void DrawBatch(WeightedMaxima maxima)
    {
        DrawNoise();
        DrawGramRows();
        maxima.BeginBatch();
        _crowding.BeginBatch();
        int groups = _bank.GroupCount;
        for (int row = 0; row < _side; row++)
        {
            (int group, double weight) = _chosen[row];
            ReadOnlySpan<float> gramRow = _gramRows.AsSpan(row * groups, groups);
            Array.Clear(_timesAbove);
            for (int segment = 0; segment < _side; segment++)
            {
                ReadOnlySpan<float> noise = _noise.AsSpan(segment * groups, groups);
                double wanted = _deviations[group] * NormalTail.LevelOf(_tails[group] * OpenUniform());
                float push = (float)((wanted - noise[group]) / gramRow[group]);
                (float maximum, int countAbove) = Scan(noise, gramRow, push, (float)_floor, _timesAbove);

                // Rounding can leave the chosen statistic itself just under the floor.
                maxima.Add(maximum, weight / Math.Max(countAbove, 1));
            }

            _crowding.Add(group, weight, _timesAbove, _tails);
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
        double total = 0;
        for (int group = 0; group < _tails.Length; group++)
            _cumulativeOdds[group] = total += _tails[group] / _crowding.Of(group);

        for (int row = 0, group = 0; row < _side; row++)
        {
            // One choice from each of equal strata spreads a batch over the whole bank.
            double target = (row + OpenUniform()) / _side * total;
            while (_cumulativeOdds[group] < target)
                group++;
            _chosen[row] = (group, total * _crowding.Of(group) / (_side * _side));
            _bank.CopyConicTemplate(group, _segments.AsSpan(row * _bank.Length, _bank.Length));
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
        ReadOnlySpan<float> noise, ReadOnlySpan<float> gramRow, float push, float floor, Span<int> timesAbove)
    {
        Vector<float> maxima = new(float.MinValue), floors = new(floor);
        Vector<int> counts = Vector<int>.Zero;
        int group = 0;
        for (; group <= noise.Length - Vector<float>.Count; group += Vector<float>.Count)
        {
            Vector<float> values = new Vector<float>(noise[group..]) + (push * new Vector<float>(gramRow[group..]));
            maxima = Vector.MaxNative(maxima, values);
            Vector<int> minusOneIfAbove = Vector.GreaterThan(values, floors);
            counts -= minusOneIfAbove;
            (new Vector<int>(timesAbove[group..]) - minusOneIfAbove).CopyTo(timesAbove[group..]);
        }

        (float maximum, int count) = (float.MinValue, Vector.Sum(counts));
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            maximum = Math.Max(maximum, maxima[lane]);
        for (; group < noise.Length; group++)
        {
            float value = noise[group] + (push * gramRow[group]);
            maximum = Math.Max(maximum, value);
            int above = value > floor ? 1 : 0;
            count += above;
            timesAbove[group] += above;
        }

        return (maximum, count);
    }
}
