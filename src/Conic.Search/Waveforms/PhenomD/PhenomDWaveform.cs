using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Search;

/// <summary>
/// IMRPhenomD: the inspiral, merger and ringdown of black holes with aligned spins, after Husa et al. and Khan et al.
/// (2016), arXiv:1508.07250 and 1508.07253.
/// </summary>
internal sealed class PhenomDWaveform : Waveform
{
    /// <summary>The Mf at which the model ends.</summary>
    private const double End = 0.2;

    /// <summary>The share of the ringdown's frequency that the signal has reached when its amplitude peaks.</summary>
    private const double MergerShare = 0.68;

    private readonly PhenomDPhase _phase;
    private readonly PhenomDGain _gain;

    public PhenomDWaveform(in Template template)
    {
        var fits = new PhenomDFits(template);
        var remnant = new Remnant(template);
        double mass = template.TotalMass * PhaseSeries.SolarMassSeconds;
        EndFrequency = End / mass;
        PeakFrequency = MergerShare * remnant.Ringing / mass;
        _phase = new PhenomDPhase(template, fits, remnant, PeakFrequency);
        _gain = new PhenomDGain(template, fits, remnant);
    }

    public override double EndFrequency { get; }

    public override double PeakFrequency { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Phase(FrequencyGrid grid, Span<double> phase)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(phase.Length, grid.Count);
        for (int k = 0; k < phase.Length; k += Vector<double>.Count)
            Store(_phase.At(FrequencyLanes.Of(grid, k)), phase[k..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Gains(FrequencyGrid grid, Span<float> gains)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(gains.Length, grid.Count);
        for (int k = 0; k < gains.Length; k += Vector<float>.Count)
        {
            int next = k + Vector<double>.Count;
            Vector<double> lower = _gain.At(FrequencyLanes.Of(grid, k));
            Vector<double> upper = next < gains.Length ? _gain.At(FrequencyLanes.Of(grid, next)) : default;
            Store(Vector.Narrow(lower, upper), gains[k..]);
        }

        return true;
    }

    public override double TimeToMerger(double frequency) => -_phase.Slope(frequency) / Math.Tau;

    /// <summary>Stores as many lanes as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(Vector<T> values, Span<T> room)
    {
        if (values.TryCopyTo(room))
            return;
        for (int lane = 0; lane < room.Length; lane++)
            room[lane] = values[lane];
    }
}
