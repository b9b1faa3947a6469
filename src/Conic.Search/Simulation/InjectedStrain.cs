using System.Buffers;
using System.Numerics.Tensors;

namespace Conic.Search;

/// <summary>Strain with simulated signals added. It owns the strain beneath it.</summary>
/// <remarks>A signal is made when a read first meets it and dropped when one misses it, so memory is bounded.</remarks>
internal sealed class InjectedStrain : StrainSource
{
    private readonly StrainSource _background;
    private readonly Signal[] _signals;
    private readonly Dictionary<int, SignalSynthesizer> _synthesizers = [];

    /// <summary>Adds signals whose SNRs hold for <paramref name="noise"/>, over the band of a whitener.</summary>
    public InjectedStrain(
        StrainSource background, IEnumerable<Injection> injections, NoiseCurve noise, double lowFrequency,
        double highFrequency = double.PositiveInfinity)
        : base(background.Detector, background.StartTime, background.SampleRate, background.Length)
    {
        highFrequency = Math.Min(highFrequency, WhiteningFilter.HighestFrequency(SampleRate));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(lowFrequency, highFrequency - 1);
        noise.RequireBand(lowFrequency, highFrequency);
        _background = background;
        _signals = [.. injections.Select(Place)];

        Signal Place(Injection injection, int index)
        {
            if (FindFault(injection, lowFrequency) is { } fault)
                throw new ArgumentException($"Signal {index}: {fault}.");

            int seconds = SignalSynthesizer.SecondsFor(injection.ToWaveform(), lowFrequency);
            if (!_synthesizers.TryGetValue(seconds, out SignalSynthesizer? synthesizer))
                _synthesizers[seconds] = synthesizer = new(seconds, SampleRate, noise, lowFrequency, highFrequency);

            double merger = injection.EndTime - StartTime;
            long first = (long)((merger + SignalSynthesizer.Ringing - seconds) * SampleRate);
            return new Signal(injection, synthesizer, first, merger - (double)first / SampleRate);
        }
    }

    protected override void ReadCore(long first, Span<double> samples)
    {
        _background.Read(first, samples);
        foreach (Signal signal in _signals)
            signal.AddTo(first, samples);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _background.Dispose();
            foreach (SignalSynthesizer synthesizer in _synthesizers.Values)
                synthesizer.Dispose();
        }

        base.Dispose(disposing);
    }

    private static string? FindFault(in Injection injection, double lowFrequency)
    {
        if (injection.Template.FindFault() is { } fault)
            return fault;
        if (!double.IsFinite(injection.EndTime + injection.Phase + injection.Snr))
            return "its time, phase and SNR must be finite";

        double end = injection.ToWaveform().EndFrequency;
        return end >= lowFrequency + 1 ? null : $"it ends at {end:G4} Hz, and the band starts at {lowFrequency} Hz";
    }

    private sealed class Signal(Injection injection, SignalSynthesizer synthesizer, long start, double merger)
    {
        private double[]? _waveform;

        public void AddTo(long first, Span<double> samples)
        {
            long from = Math.Max(first, start), to = Math.Min(first + samples.Length, start + synthesizer.Length);
            if (from >= to)
            {
                if (_waveform is not null)
                    ArrayPool<double>.Shared.Return(_waveform);
                _waveform = null;
                return;
            }

            if (_waveform is null)
            {
                _waveform = ArrayPool<double>.Shared.Rent(synthesizer.Length);
                synthesizer.Write(injection, merger, _waveform.AsSpan(0, synthesizer.Length));
            }

            Span<double> overlap = samples[(int)(from - first)..(int)(to - first)];
            TensorPrimitives.Add(overlap, _waveform.AsSpan((int)(from - start), overlap.Length), overlap);
        }
    }
}
