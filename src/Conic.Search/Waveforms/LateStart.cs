namespace Conic.Search;

/// <summary>A waveform that starts above the search's low frequency.</summary>
/// <remarks>Below its start its delay stays constant, so that as a reference it is no longer than it need be.</remarks>
internal sealed class LateStart(Waveform whole, double start) : Waveform
{
    public double Start => start;

    public override double EndFrequency => whole.EndFrequency;

    public override double PeakFrequency => whole.PeakFrequency;

    public override void Phase(FrequencyGrid grid, Span<double> phase)
    {
        whole.Phase(grid, phase);
        ReadOnlySpan<double> f = grid.Frequencies;
        int last = 0;
        while (last + 1 < phase.Length && f[last + 1] <= start)
            last++;

        double slope = -Math.Tau * whole.TimeToMerger(f[last]);
        for (int k = 0; k < last; k++)
            phase[k] = phase[last] + slope * (f[k] - f[last]);
    }

    public override bool Gains(FrequencyGrid grid, Span<float> gains)
    {
        whole.FillGains(grid, gains);

        // The bin that holds the start counts for its part above it.
        ReadOnlySpan<double> f = grid.Frequencies;
        for (int k = 0; k < Math.Min(gains.Length, f.Length - 1) && f[k] - start < f[k + 1] - f[k]; k++)
            gains[k] *= (float)Math.Clamp((f[k] - start) / (f[k + 1] - f[k]) + 0.5, 0, 1);
        return true;
    }

    public override double TimeToMerger(double frequency) => whole.TimeToMerger(Math.Max(frequency, start));
}
