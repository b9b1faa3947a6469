using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Simulated stationary Gaussian noise that follows a curve, and has no power outside its range.</summary>
/// <remarks>
/// Independent frames are drawn in the frequency domain and overlapped by half under a sine window, whose squares
/// sum to one. A frame depends only on the seed and its number, so any piece can be read, in any order.
/// </remarks>
internal sealed class GaussianNoise : StrainSource
{
    private const int FrameSeconds = 64;

    private readonly ulong _seed;
    private readonly RealFftPlan<double> _plan;
    private readonly double[] _deviations, _window, _radii, _phases;
    private readonly Complex<double>[] _spectrum;

    /// <summary>The latest even frame and the latest odd one.</summary>
    private readonly (long Number, double[] Samples)[] _frames;

    public GaussianNoise(
        NoiseCurve noise, int sampleRate, double duration, int seed, double startTime = 0, string detector = "")
        : base(detector, startTime, sampleRate, (long)Math.Round(duration * sampleRate))
    {
        int length = FrameSeconds * sampleRate, bins = length / 2;
        _seed = Mix((ulong)seed);
        _plan = RealFftPlan<double>.Create(length);
        (_radii, _phases) = (new double[bins], new double[bins]);
        _spectrum = new Complex<double>[bins + 1];
        _frames = [(-1, new double[length]), (-1, new double[length])];
        _window = [.. Enumerable.Range(0, length).Select(i => double.SinPi((double)i / length))];

        // A bin and its mirror image together carry the variance S·Δf.
        _deviations = new double[bins];
        noise.Psd(0, 1.0 / FrameSeconds, _deviations);
        foreach (ref double value in _deviations.AsSpan())
            value = double.IsFinite(value) ? Math.Sqrt(value / (2 * FrameSeconds)) : 0;
    }

    protected override void ReadCore(long first, Span<double> samples)
    {
        int half = _window.Length / 2;
        while (!samples.IsEmpty)
        {
            long number = first / half;
            int offset = (int)(first % half), count = Math.Min(samples.Length, half - offset);
            TensorPrimitives.Add<double>(
                Frame(number).AsSpan(half + offset, count), Frame(number + 1).AsSpan(offset, count), samples);
            samples = samples[count..];
            first += count;
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _plan.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>The output function of the SplitMix64 generator.</summary>
    private static ulong Mix(ulong state)
    {
        state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
        return state ^ (state >> 31);
    }

    /// <summary>This seed's uniform variable number <paramref name="index"/>, in (0, 1].</summary>
    private double Uniform(long index) =>
        (long)((Mix(_seed + (ulong)index * 0x9E3779B97F4A7C15) >> 11) + 1) / (double)(1L << 53);

    private double[] Frame(long number)
    {
        ref (long Number, double[] Samples) frame = ref _frames[number % 2];
        if (frame.Number != number)
        {
            DrawSpectrum(number);
            _plan.Inverse(_spectrum, frame.Samples);
            TensorPrimitives.Multiply<double>(frame.Samples, _window, frame.Samples);
            frame.Number = number;
        }

        return frame.Samples;
    }

    /// <summary>Box and Muller's method: √(−ln u) e^(2πiv) is a complex Gaussian of unit variance.</summary>
    private void DrawSpectrum(long number)
    {
        for (int k = 0; k < _radii.Length; k++)
        {
            long index = 2 * (number * _radii.Length + k);
            _radii[k] = _deviations[k] * Math.Sqrt(-Math.Log(Uniform(index)));
            _phases[k] = Math.Tau * Uniform(index + 1);
        }

        PolarForm.ToComplex(_radii, _phases, _spectrum);
    }
}
