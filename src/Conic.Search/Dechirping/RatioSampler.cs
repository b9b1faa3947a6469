using System.Runtime.CompilerServices;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// Gives members' filters as ratios h_member / h_reference on a window's bins. Making one takes less time than
/// reading it from memory would, so none is stored. Serves one thread at a time.
/// </summary>
internal sealed class RatioSampler(WindowGrid grid, Template[] templates)
{
    private readonly double[] _reference = new double[grid.InBand.Count];
    private readonly double[] _phase = new double[grid.Bins];

    public WindowGrid Grid => grid;

    public void SetReference(int templateId) => TaylorF2.Phase(templates[templateId], grid.InBand, _reference);

    /// <summary>The bin in which a member ends.</summary>
    public int EndBin(in Member member) => (int)(End(templates[member.TemplateId]) / grid.Spacing + 0.5);

    /// <summary>
    /// Fills the lowest bins of a member's <paramref name="ratio"/>, scaled to unit norm over all bins.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sample(in Member member, Span<Complex<float>> ratio)
    {
        Template template = templates[member.TemplateId];
        double end = End(template), edge = end / grid.Spacing + 0.5;
        int bins = Math.Min(ratio.Length, ((int)edge + 2 + Phasors.Granule) / Phasors.Granule * Phasors.Granule);
        Span<double> phase = _phase.AsSpan(0, bins), inBand = phase[grid.FirstBin..];
        TaylorF2.Phase(template, grid.InBand, inBand);
        RowSum.Add<double>(_reference.AsSpan(0, inBand.Length), -1, inBand);

        // Below the band, the delay stays what it is at the band's edge.
        double slope = 2 * inBand[1] - 1.5 * inBand[0] - 0.5 * inBand[2];
        for (int k = 0; k < grid.FirstBin; k++)
            phase[k] = inBand[0] - slope * (grid.FirstBin - k);

        float scale = (float)(1 / Math.Sqrt(grid.Power.Below(end)));
        Phasors.Fill(phase, -member.Phase, -Math.Tau * grid.Spacing * member.Delay, scale, ratio[..bins]);

        for (int k = 0; k < grid.FirstBin; k++)
            ratio[k] *= grid.Rise[k];
        if ((int)edge < ratio.Length)
        {
            ratio[(int)edge] *= (float)(edge - (int)edge);
            ratio[((int)edge + 1)..].Clear();
        }
    }

    private double End(in Template template) => Math.Min(TaylorF2.EndFrequency(template), grid.Rate - 2 * grid.Spacing);
}
