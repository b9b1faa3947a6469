using Conic.Kernels;

namespace Conic;

/// <summary>The likeliest templates. In a design, they are those whose sets have the largest sums.</summary>
internal sealed class LikeliestShortlist(Scheme scheme, double count) : Shortlist
{
    private readonly OptimalStatistic _likelihood = OptimalStatistic.For(scheme);
    private readonly double[] _largest = new double[(int)Math.Min(count, scheme.TemplateCount)];

    public override int List(ReadOnlySpan<float> raw, ReadOnlySpan<float> weighted, Span<int> templates) =>
        TopK.Select(_likelihood.Significances(raw), _largest, templates[.._largest.Length]);
}
