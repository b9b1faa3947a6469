using System.Numerics;
using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Makes the samples of signals that last up to a given number of seconds.</summary>
/// <remarks>Signals fade in below the band, as real ones are present there, and end where their templates do.</remarks>
internal sealed class SignalSynthesizer : IDisposable
{
    /// <summary>Seconds kept before and after a signal for the ringing of its band's edges.</summary>
    public const int Ringing = 2;

    /// <summary>The fade starts at this share of the band's low frequency.</summary>
    private const double Onset = 0.9;

    private readonly int _seconds, _firstBin;
    private readonly FrequencyGrid _grid;
    private readonly RealFftPlan<double> _plan;
    private readonly Complex<double>[] _spectrum;
    private readonly double[] _envelope, _amplitudes, _phases;
    private readonly float[] _gains;

    /// <summary>What each bin adds to σ² at a gain of 1. Nothing, below the band.</summary>
    private readonly double[] _powers;

    public SignalSynthesizer(int seconds, int sampleRate, NoiseCurve noise, double lowFrequency, double highFrequency)
    {
        double spacing = 1.0 / seconds;
        _seconds = seconds;
        _firstBin = (int)Math.Ceiling(Onset * lowFrequency * seconds);
        int count = (int)(highFrequency * seconds) + 1 - _firstBin;
        _grid = FrequencyGrid.Uniform(_firstBin * spacing, spacing, count);
        Length = checked(seconds * sampleRate);
        _plan = RealFftPlan<double>.Create(Length);
        _spectrum = new Complex<double>[Length / 2 + 1];
        (_envelope, _amplitudes, _phases) = (new double[count], new double[count], new double[count]);
        _gains = new float[count];

        _powers = new double[count];
        noise.Psd(_firstBin * spacing, spacing, _powers);
        for (int k = 0; k < count; k++)
        {
            double f = _grid.Frequencies[k];
            _envelope[k] = Math.Pow(f, -7.0 / 6) * Taper.Rise((f / lowFrequency - Onset) / (1 - Onset));
            _powers[k] = f >= lowFrequency ? 4 * spacing * _envelope[k] * _envelope[k] / _powers[k] : 0;
        }
    }

    /// <summary>The number of samples of each signal.</summary>
    public int Length { get; }

    /// <summary>The power of two of seconds that holds a template's signal and its ringing.</summary>
    public static int SecondsFor(Waveform waveform, double lowFrequency)
    {
        double duration = Math.Max(0, waveform.TimeToMerger(Onset * lowFrequency));
        return checked((int)BitOperations.RoundUpToPowerOf2((ulong)(duration + 2 * Ringing + 1)));
    }

    /// <summary>Writes a signal that merges <paramref name="merger"/> seconds after the first sample.</summary>
    public void Write(in Injection injection, double merger, Span<double> samples)
    {
        Waveform waveform = injection.ToWaveform();
        int count = (int)Math.Min(_grid.Count, waveform.EndFrequency * _seconds + 1 - _firstBin);
        Span<double> phases = _phases.AsSpan(0, count);
        waveform.Phase(_grid, phases);
        waveform.FillGains(_grid, _gains.AsSpan(0, count));

        double power = 0;
        for (int k = 0; k < count; k++)
        {
            phases[k] = injection.Phase - phases[k] - Math.Tau * _grid.Frequencies[k] * merger;
            _amplitudes[k] = _envelope[k] * _gains[k];
            power += _powers[k] * _gains[k] * _gains[k];
        }

        Array.Clear(_spectrum);
        PolarForm.ToComplex(_amplitudes, phases, _spectrum.AsSpan(_firstBin));
        _plan.Inverse(_spectrum, samples);
        TensorPrimitives.Multiply(samples, injection.Snr / Math.Sqrt(power) / _seconds, samples);
    }

    public void Dispose() => _plan.Dispose();
}
