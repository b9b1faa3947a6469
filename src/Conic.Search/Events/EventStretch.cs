using System.Numerics;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>The gated, whitened strain about one event, from which its SNR series and its picture are made.</summary>
internal sealed class EventStretch
{
    public const int Rate = Whitener.OutputRate;

    /// <summary>The series of <see cref="Snr"/> and <see cref="Energy"/> reach this far from the event.</summary>
    public const int Reach = 2;

    private readonly Waveform _waveform;
    private readonly double _start, _spacing, _low, _high;
    private readonly Complex<double>[] _spectrum;
    private readonly double[] _response;

    /// <summary>Reads the strain that a waveform covers if it merges at <paramref name="time"/>.</summary>
    public EventStretch(
        StrainSource strain, IReadOnlyList<Gate> gates, NoiseCurve noise, Waveform waveform,
        (double Low, double High) band, double time)
    {
        double lead = Math.Clamp(waveform.TimeToMerger(band.Low), 0, Limits.LongestTemplate);
        double margin = Reach + 2 * Whitener.Padding;
        long Index(double gps) => Math.Clamp((long)((gps - strain.StartTime) * strain.SampleRate), 0, strain.Length);
        long first = Index(time - lead - margin);
        var samples = new double[Index(time + margin) - first];
        strain.Read(first, samples);
        _start = strain.StartTime + (double)first / strain.SampleRate;

        using var whitener = new Whitener(noise, strain.SampleRate, band.Low, band.High, _start);
        (_waveform, _low, _high) = (waveform, whitener.LowFrequency, whitener.HighFrequency);
        var whitened = new float[BitOperations.RoundUpToPowerOf2((uint)((lead + 2 * margin + 1) * Rate))];
        Whiten(whitener, samples, whitened);
        ApplyGates(whitener, gates, whitened);

        _spacing = (double)Rate / whitened.Length;
        _spectrum = new Complex<double>[whitened.Length / 2 + 1];
        using var plan = RealFftPlan<double>.Create(whitened.Length);
        plan.Forward(Array.ConvertAll(whitened, sample => (double)sample), _spectrum);
        _response = new double[_spectrum.Length];
        whitener.Response(_spacing, _response);
    }

    private int Length => 2 * (_spectrum.Length - 1);

    /// <summary>The waveform's |z| as a function of GPS time, at the nearest of 4096 samples a second.</summary>
    public Func<double, double> Snr()
    {
        int first = Bin(_low), count = Math.Max(0, Bin(Math.Min(_high, _waveform.EndFrequency)) - first);
        var grid = FrequencyGrid.Uniform(first * _spacing, _spacing, count);
        var (phase, gains, filter) = (new double[count], new float[count], new Complex<double>[count]);
        _waveform.Phase(grid, phase);
        _waveform.FillGains(grid, gains);

        for (int k = 0; k < count; k++)
        {
            double amplitude = gains[k] * Math.Pow(grid.Frequencies[k], -7.0 / 6) * _response[first + k];
            filter[k] = Complex<double>.FromPolar(amplitude, phase[k]);
        }

        return Correlate(first, filter, 2 * Length);
    }

    /// <summary>The energy in a sine-Gaussian, as a function of GPS time. In noise its mean is 1.</summary>
    public Func<double, double> Energy(double frequency, double quality)
    {
        double width = frequency / quality;
        int first = Bin(Math.Max(_low, frequency - 6 * width)), end = Bin(Math.Min(_high, frequency + 6 * width));
        var filter = new Complex<double>[end - first];
        for (int k = 0; k < filter.Length; k++)
            filter[k] = new(Math.Exp(-Math.Pow(((first + k) * _spacing - frequency) / width, 2)), 0);

        Func<double, double> snr = Correlate(first, filter, Length / 2);
        return time => Math.Pow(snr(time), 2) / 2;
    }

    private static void Whiten(Whitener whitener, ReadOnlySpan<double> samples, Span<float> whitened)
    {
        while (!samples.IsEmpty)
        {
            ReadOnlySpan<float> piece = whitener.Push(samples, out int taken);
            piece.CopyTo(whitened);
            samples = samples[taken..];
            whitened = whitened[piece.Length..];
        }

        whitener.Finish().CopyTo(whitened);
    }

    /// <summary>Applies the gates that the search found, as it did: each is filled in, and then zeroed.</summary>
    private void ApplyGates(Whitener whitener, IReadOnlyList<Gate> gates, float[] whitened)
    {
        long Sample(double time) => (long)Math.Round((time - _start) * Rate);
        int Within(long sample) => (int)Math.Clamp(sample, 0, whitened.Length);
        (long First, long End) Hole(Gate gate) => (Sample(gate.Time - gate.Width), Sample(gate.Time + gate.Width) + 1);

        // Twice, because a neighbour's ringing misleads the first filling.
        using var inpainter = new Inpainter(whitener, fft: default);
        foreach (var (first, end) in gates.Concat(gates).Select(Hole))
        {
            if (Within(end) - Within(first) is > 0 and <= Inpainter.LongestHole)
                inpainter.Fill(whitened, Within(first), Within(end));
        }

        foreach (Gate gate in gates)
        {
            var (first, end) = Hole(gate);
            Taper.CutOut(whitened, first, end, pad: Math.Max((int)(gate.Pad * Rate), 1));
        }
    }

    private int Bin(double frequency) => (int)Math.Ceiling(frequency / _spacing);

    /// <summary>|z| of a filter that starts at a bin, scaled so that E|z|² = 2 in noise.</summary>
    private Func<double, double> Correlate(int first, Complex<double>[] filter, int samples)
    {
        // Moving the band down to zero frequency changes only the phase of z.
        var (product, z) = (new Complex<double>[samples], new Complex<double>[samples]);
        double power = 0;
        for (int k = 0; k < filter.Length; k++)
        {
            product[k] = _spectrum[first + k] * filter[k];
            power += filter[k].SquaredMagnitude;
        }

        using var plan = FftPlan<double>.Create(samples);
        plan.Inverse(product, z);
        double scale = power > 0 ? Math.Sqrt(2 / (power * Length)) : 0;

        // The number of samples is a power of two, so the mask wraps around as the transform does.
        return time => scale * z[(int)Math.Round((time - _start) * _spacing * samples) & (samples - 1)].Magnitude;
    }
}
