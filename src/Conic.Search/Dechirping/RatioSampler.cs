using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// Gives members' filters as ratios h_member / h_reference on a window's bins. Making one takes less time than
/// reading it from memory would, so none is stored. Serves one thread at a time.
/// </summary>
internal sealed class RatioSampler(WindowGrid grid, IReadOnlyList<Template> templates)
{
    private readonly double[] _reference = new double[grid.InBand.Count];
    private readonly double[] _phase = new double[grid.Bins];

    public WindowGrid Grid => grid;

    public void SetReference(int templateId) => TaylorF2.Phase(templates[templateId], grid.InBand, _reference);

    /// <summary>The least |z| at the sample nearest to a member's peak of <paramref name="threshold"/>.</summary>
    public float Screen(in Member member, double threshold) =>
        grid.Screen(TaylorF2.EndFrequency(templates[member.TemplateId]), threshold);

    /// <summary>Fills consecutive <paramref name="rows"/> with the members' ratios.</summary>
    public void Sample(ReadOnlySpan<Member> members, Span<Complex<float>> rows)
    {
        for (int i = 0; i < members.Length; i++)
            Sample(members[i], rows.Slice(i * grid.Bins, grid.Bins));
    }

    /// <summary>Fills <paramref name="ratio"/> so that the member's template has unit norm.</summary>
    public void Sample(in Member member, Span<Complex<float>> ratio)
    {
        Template template = templates[member.TemplateId];
        Span<double> inBand = _phase.AsSpan(grid.FirstBin);
        TaylorF2.Phase(template, grid.InBand, inBand);
        TensorPrimitives.Subtract(_reference, inBand, inBand);

        // Below the band, the delay stays what it is at the band's edge.
        double slope = 2 * inBand[1] - 1.5 * inBand[0] - 0.5 * inBand[2];
        for (int k = grid.FirstBin - 1; k >= 0; k--)
            _phase[k] = _phase[k + 1] - slope;

        double end = Math.Min(TaylorF2.EndFrequency(template), grid.Rate - 2 * grid.Spacing);
        float scale = (float)(1 / Math.Sqrt(grid.Power.Below(end)));
        Phasors.Fill(_phase, member.Phase, Math.Tau * grid.Spacing * member.Delay, scale, ratio);

        for (int k = 0; k < grid.FirstBin; k++)
            ratio[k] *= grid.Rise[k];

        double edge = end / grid.Spacing + 0.5;
        ratio[(int)edge] *= (float)(edge - (int)edge);
        ratio[((int)edge + 1)..].Clear();
    }
}
