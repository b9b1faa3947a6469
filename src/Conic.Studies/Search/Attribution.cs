using System.Numerics;
using Conic.Search;

namespace Conic.Studies.Search;

/// <summary>Tells the triggers that a signal caused from those that noise put beside it.</summary>
/// <remarks>A large bank meets a low threshold by chance about once a second, so time alone cannot tell.</remarks>
internal sealed class Attribution(IReadOnlyList<Template> templates, SignalPower power, double highFrequency)
{
    /// <summary>The most seconds between a signal's merger and its trigger.</summary>
    public const double Window = 0.1;

    /// <summary>The least overlap of a signal with its trigger's template, placed at the trigger's time.</summary>
    public const double LeastOverlap = 0.5;

    // Unrelated waveforms overlap by about 1/√Nodes on this grid.
    private const int Nodes = 256;

    private readonly FrequencyGrid _grid = new(power.Quantiles(Nodes, highFrequency));
    private readonly double[] _signalPhase = new double[Nodes], _templatePhase = new double[Nodes];

    /// <summary>The SNR of each signal's loudest trigger, or 0. Both lists are in order of time.</summary>
    public double[] Loudest(Injection[] signals, IEnumerable<Trigger> triggers)
    {
        var loudest = new double[signals.Length];
        int next = 0;
        foreach (Trigger trigger in triggers)
        {
            while (next < signals.Length - 1 && signals[next].EndTime + Window < trigger.EndTime)
                next++;
            if (Math.Abs(trigger.EndTime - signals[next].EndTime) <= Window && trigger.Snr > loudest[next]
                && Overlap(signals[next], trigger) >= LeastOverlap)
                loudest[next] = trigger.Snr;
        }

        return loudest;
    }

    private double Overlap(in Injection signal, in Trigger trigger)
    {
        int ofSignal = Phase(signal.Template, _signalPhase);
        int ofTemplate = Phase(templates[trigger.TemplateId], _templatePhase);
        double lag = trigger.EndTime - signal.EndTime;
        Complex sum = 0;
        for (int k = 0; k < Math.Min(ofSignal, ofTemplate); k++)
        {
            sum += Complex.FromPolarCoordinates(
                1, _templatePhase[k] - _signalPhase[k] + Math.Tau * _grid.Frequencies[k] * lag);
        }

        return sum.Magnitude / Math.Sqrt(ofSignal * ofTemplate);
    }

    /// <summary>Writes a waveform's phase, and returns the number of nodes below its end.</summary>
    private int Phase(in Template template, double[] phase)
    {
        TaylorF2.Phase(template, _grid, phase);
        int index = _grid.Frequencies.BinarySearch(TaylorF2.EndFrequency(template));
        return Math.Max(1, index < 0 ? ~index : index);
    }
}
