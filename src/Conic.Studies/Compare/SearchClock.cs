using System.Diagnostics;
using Conic.Kernels;

namespace Conic.Studies.Compare;

/// <summary>Times whole searches of full-length segments, each of which holds a template in noise.</summary>
internal sealed class SearchClock
{
    private const int MostSegments = 48, MostValues = 1 << 25, FewestRuns = 7;
    private static readonly TimeSpan ShortestTiming = TimeSpan.FromMilliseconds(60);

    private readonly Vectors _segments;

    public SearchClock(Vectors templates, double snr, int seed)
    {
        int count = Math.Clamp(MostValues / Math.Max(templates.Length, templates.Count), 1, MostSegments);
        var random = new RandomStream(seed);
        _segments = new Vectors(new float[count * templates.Length], templates.Length);
        random.Gaussians(_segments.Values);
        for (int segment = 0; segment < count; segment++)
            RowSum.Add(templates[random.Below(templates.Count)], (float)snr, _segments[segment]);
    }

    /// <summary>The time for one segment in the fastest of several batches, on the caller's thread.</summary>
    /// <param name="strategy">What searches.</param>
    /// <param name="templates">The templates, in the leading vectors of the basis if there is one.</param>
    /// <param name="basis">What the segments are projected on first, or null.</param>
    public double Microseconds(Strategy strategy, Vectors templates, SingularBasis? basis = null)
    {
        using PackedMatrix<float> filters = strategy.Filters(templates);
        Vectors data = basis is null ? _segments : _segments.Resized(templates.Length);
        var statistics = new Vectors(new float[data.Count * filters.Rows], filters.Rows);
        float[] members = new float[strategy.Candidates.Max(candidates => candidates.Length)];

        (double fastest, long began) = (double.PositiveInfinity, Stopwatch.GetTimestamp());
        for (int run = 0; run < FewestRuns || Stopwatch.GetElapsedTime(began) < ShortestTiming; run++)
        {
            long start = Stopwatch.GetTimestamp();
            basis?.Vectors.Multiply(new RowRange(0, data.Length), _segments.Values, data.Values, data.Length);
            BatchProduct.Multiply<float>(filters, data.Values, statistics.Values);
            for (int segment = 0; segment < data.Count; segment++)
            {
                int loudest = Maximum.Of<float>(statistics[segment]).Index, count = strategy.FollowUpCost(loudest);
                for (int i = 0; i < count; i++)
                    members[i] = InnerProduct.Real<float>(templates[strategy.Candidates[loudest][i]], data[segment]);
                _ = Maximum.Of<float>(members.AsSpan(0, count));
            }

            fastest = Math.Min(fastest, Stopwatch.GetElapsedTime(start).TotalMicroseconds);
        }

        return fastest / data.Count;
    }
}
