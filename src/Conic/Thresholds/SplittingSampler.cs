using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic;

/// <summary>Samples any statistic of noise far into its tail, by adaptive multilevel splitting.</summary>
/// <remarks>
/// This is the method of Cérou and Guyader, and Au and Beck's subset simulation. Each stage retires the lower half of
/// a population, and replaces it with copies of the upper half, which then wander above the level that parted the two.
/// A step mixes a copy with fresh noise in a way that keeps the noise's distribution, so it is accepted whenever it
/// stays above the level. Nothing is assumed about which noise makes the statistic large.
/// </remarks>
internal sealed class SplittingSampler(ConicNoise noise, Likelihood likelihood, int groups, int population, int seed)
{
    private const int Steps = 8;
    private const double WantedAcceptance = 0.35;

    private readonly RandomStream _random = new(seed);
    private readonly float[] _states = new float[population * groups];
    private readonly float[] _proposals = new float[population * groups];
    private readonly float[] _values = new float[population];
    private readonly int[] _order = [.. Enumerable.Range(0, population)];

    /// <summary>How many values each member of the population costs, on the way to a rate.</summary>
    public static double ValuesPerMember(double rate) => 1 + (Steps / 2 * Math.Ceiling(-Math.Log2(2 * rate)));

    /// <summary>Adds one independent batch, which covers all levels and is finest near the given rate.</summary>
    public void DrawBatch(WeightedMaxima samples, double rate)
    {
        samples.BeginBatch();
        noise.Draw(_random, _states);
        for (int member = 0; member < population; member++)
            _values[member] = likelihood.Of(State(member));

        double reached = 1, stride = 0.8;
        while (reached > 2 * rate)
        {
            Array.Sort(_order, (left, right) => _values[left].CompareTo(_values[right]));
            float level = _values[_order[(population / 2) - 1]];
            int retired = _values.Count(value => value <= level);
            if (retired == population)
                break;

            foreach (int member in _order.AsSpan(0, retired))
            {
                samples.Add(_values[member], reached / population);
                int parent = _order[retired + _random.Below(population - retired)];
                State(parent).CopyTo(State(member));
                _values[member] = _values[parent];
            }

            reached *= 1 - ((double)retired / population);
            double acceptance = 0;
            for (int step = 0; step < Steps; step++)
                acceptance += Step(_order.AsSpan(0, retired), level, stride) / Steps;
            stride = Math.Min(1, stride * Math.Exp(acceptance - WantedAcceptance));
        }

        foreach (float value in _values)
            samples.Add(value, reached / population);
    }

    /// <summary>Proposes √(1 − stride²) X + stride × noise for each member, and returns the share that moved.</summary>
    private double Step(ReadOnlySpan<int> members, float level, double stride)
    {
        Span<float> proposals = _proposals.AsSpan(0, members.Length * groups);
        noise.Draw(_random, proposals);
        TensorPrimitives.Multiply(proposals, (float)stride, proposals);
        int moved = 0;
        for (int index = 0; index < members.Length; index++)
        {
            Span<float> proposal = proposals.Slice(index * groups, groups), state = State(members[index]);
            RowSum.Add<float>(state, (float)Math.Sqrt(1 - (stride * stride)), proposal);
            float value = likelihood.Of(proposal);
            if (value > level)
            {
                proposal.CopyTo(state);
                _values[members[index]] = value;
                moved++;
            }
        }

        return (double)moved / members.Length;
    }

    private Span<float> State(int member) => _states.AsSpan(member * groups, groups);
}
