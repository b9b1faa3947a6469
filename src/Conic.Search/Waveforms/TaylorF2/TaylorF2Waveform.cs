namespace Conic.Search;

/// <summary><see cref="TaylorF2"/> for one template, with its series worked out once.</summary>
internal sealed class TaylorF2Waveform(in Template template) : Waveform
{
    private readonly PhaseSeries _series = new(template);

    public override double EndFrequency { get; } = TaylorF2.EndFrequency(template);

    public override void Phase(FrequencyGrid grid, Span<double> phase) => TaylorF2.Phase(_series, grid, phase);

    public override bool Gains(FrequencyGrid grid, Span<float> gains) => false;

    public override double TimeToMerger(double frequency) => TaylorF2.TimeToMerger(_series, frequency);
}
