using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// Gives members' filters as ratios h_member / h_reference on a window's bins. Making one takes about as long as
/// reading it from memory would, so none is stored. Serves one thread at a time.
/// </summary>
/// <param name="grid">The bins.</param>
/// <param name="waveforms">Every template's waveform.</param>
/// <param name="measures">Every template's norm, as far as <see cref="Measure"/> has filled them in.</param>
internal sealed class RatioSampler(WindowGrid grid, Waveform[] waveforms, TemplateMeasure[] measures)
{
    private readonly double[] _reference = new double[grid.InBand.Count];
    private readonly double[] _phase = new double[grid.Bins];
    private readonly float[] _gains = new float[grid.Bins];

    public WindowGrid Grid => grid;

    public void SetReference(Waveform reference) => reference.Phase(grid.InBand, _reference);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(int templateId)
    {
        Waveform waveform = waveforms[templateId];
        Span<float> squares = _gains.AsSpan(grid.FirstBin);
        if (waveform.Gains(grid.InBand, squares))
            TensorPrimitives.Multiply(squares, squares, squares);
        else
            squares.Fill(1);

        double edge = Edge(waveform);
        _gains[(int)edge] *= (float)(edge - (int)edge);
        _gains.AsSpan((int)edge + 1).Clear();
        measures[templateId] = TemplateMeasure.Of(_gains, grid);
    }

    /// <summary>
    /// Fills the lowest bins of a member's <paramref name="ratio"/>, scaled to unit norm over all bins.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sample(in Member member, Span<Complex<float>> ratio)
    {
        Waveform waveform = waveforms[member.TemplateId];
        double edge = Edge(waveform);
        int bins = Math.Min(ratio.Length, ((int)edge + 2 + Phasors.Granule) / Phasors.Granule * Phasors.Granule);
        Span<double> phase = _phase.AsSpan(0, bins), inBand = phase[grid.FirstBin..];
        waveform.Phase(grid.InBand, inBand);
        RowSum.Add<double>(_reference.AsSpan(0, inBand.Length), -1, inBand);

        // Below the band, the delay stays what it is at the band's edge.
        double slope = 2 * inBand[1] - 1.5 * inBand[0] - 0.5 * inBand[2];
        for (int k = 0; k < grid.FirstBin; k++)
            phase[k] = inBand[0] - slope * (grid.FirstBin - k);

        float scale = 1 / MathF.Sqrt(measures[member.TemplateId].Power), first = 1;
        Phasors.Fill(phase, -member.Phase, -Math.Tau * grid.Spacing * member.Delay, scale, ratio[..bins]);
        if (waveform.Gains(grid.InBand, _gains.AsSpan(grid.FirstBin, inBand.Length)))
        {
            first = _gains[grid.FirstBin];
            for (int k = grid.FirstBin; k < bins; k++)
                ratio[k] *= _gains[k];
        }

        for (int k = 0; k < grid.FirstBin; k++)
            ratio[k] *= first * grid.Rise[k];
        if ((int)edge < ratio.Length)
        {
            ratio[(int)edge] *= (float)(edge - (int)edge);
            ratio[((int)edge + 1)..].Clear();
        }
    }

    /// <summary>Where a waveform ends, in bins from the lower edge of bin 0.</summary>
    private double Edge(Waveform waveform) => Math.Min(waveform.EndFrequency / grid.Spacing, grid.Bins - 2) + 0.5;
}
