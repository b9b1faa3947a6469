using System.Numerics;
using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Makes the samples of TaylorF2 signals that last up to a given number of seconds.</summary>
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
    private readonly double[] _amplitudes, _phases;

    /// <summary>σ² of the amplitudes, from the band's low frequency up to and including each bin.</summary>
    private readonly double[] _cumulativePower;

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
        (_amplitudes, _phases) = (new double[count], new double[count]);

        _cumulativePower = new double[count];
        noise.Psd(_firstBin * spacing, spacing, _cumulativePower);
        double power = 0;
        for (int k = 0; k < count; k++)
        {
            double f = _grid.Frequencies[k];
            _amplitudes[k] = Math.Pow(f, -7.0 / 6) * Taper.Rise((f / lowFrequency - Onset) / (1 - Onset));
            if (f >= lowFrequency)
                power += 4 * spacing * _amplitudes[k] * _amplitudes[k] / _cumulativePower[k];
            _cumulativePower[k] = power;
        }
    }

    /// <summary>The number of samples of each signal.</summary>
    public int Length { get; }

    /// <summary>The power of two of seconds that holds a template's signal and its ringing.</summary>
    public static int SecondsFor(in Template template, double lowFrequency)
    {
        double duration = Math.Max(0, TaylorF2.TimeToMerger(template, Onset * lowFrequency));
        return checked((int)BitOperations.RoundUpToPowerOf2((ulong)(duration + 2 * Ringing + 1)));
    }

    /// <summary>Writes a signal that merges <paramref name="merger"/> seconds after the first sample.</summary>
    public void Write(in Injection injection, double merger, Span<double> samples)
    {
        int count = (int)Math.Min(_grid.Count, TaylorF2.EndFrequency(injection.Template) * _seconds + 1 - _firstBin);
        TaylorF2.Phase(injection.Template, _grid, _phases);
        Span<double> phases = _phases.AsSpan(0, count);
        for (int k = 0; k < count; k++)
            phases[k] = injection.Phase - phases[k] - Math.Tau * _grid.Frequencies[k] * merger;

        Array.Clear(_spectrum);
        PolarForm.ToComplex(_amplitudes, phases, _spectrum.AsSpan(_firstBin));
        _plan.Inverse(_spectrum, samples);
        TensorPrimitives.Multiply(samples, injection.Snr / Math.Sqrt(_cumulativePower[count - 1]) / _seconds, samples);
    }

    public void Dispose() => _plan.Dispose();
}
