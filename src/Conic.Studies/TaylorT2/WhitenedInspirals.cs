using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic.Studies.TaylorT2;

/// <summary>Makes inspirals into unit vectors whose dot product is their overlap in eLISA's noise.</summary>
/// <remarks>A vector holds the whitened spectrum, without zero and Nyquist frequency. Serves one thread.</remarks>
internal sealed class WhitenedInspirals : IDisposable
{
    /// <summary>The samples of the whole last year, and of its last eighth.</summary>
    public const int FullSamples = 32768, LiteSamples = 4096;

    private const double Step = Inspiral.Year / FullSamples;

    /// <summary>The series fails near coalescence, so the strain ends this many seconds before it.</summary>
    private const double End = 5e4;

    private readonly double[] _logTimes, _eighthRoots, _taper, _weights, _strain;
    private readonly Complex<double>[] _spectrum;
    private readonly RealFftPlan<double> _transform;

    public WhitenedInspirals(int samples)
    {
        double[] times = [.. Enumerable.Range(0, samples).Select(k => Math.Max((samples - k) * Step, End))];
        _logTimes = [.. times.Select(time => Math.Log(time))];
        _eighthRoots = [.. times.Select(time => Math.Pow(time, 0.125))];
        _taper = [.. times.Select((time, k) => Ramp(16.0 * k / samples) * Ramp(time / End - 1))];
        _weights = [.. Enumerable.Range(2, samples - 2)
            .Select(part => Math.Sqrt(4 * Step / (samples * ElisaNoise.Psd(part / 2 / (samples * Step)))))];
        _strain = new double[samples];
        _transform = RealFftPlan<double>.Create(samples);
        _spectrum = new Complex<double>[_transform.SpectrumLength];
    }

    public int Length => _weights.Length;

    /// <summary>Writes the unit vector of one binary, and returns the norm that it had before scaling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Write<T>(GridPoint point, Span<T> vector)
        where T : IFloatingPointIeee754<T>
    {
        var inspiral = new Inspiral(point.ChirpMass, point.Eta);
        for (int k = 0; k < _strain.Length; k += Vector<double>.Count)
        {
            var state = inspiral.At(new Vector<double>(_logTimes, k), new Vector<double>(_eighthRoots, k));
            (new Vector<double>(_taper, k) * state.Amplitude * Vector.Cos(2 * state.Psi)).CopyTo(_strain, k);
        }

        _transform.Forward(_strain, _spectrum);
        Span<double> parts = MemoryMarshal.Cast<Complex<double>, double>(_spectrum.AsSpan(1..^1));
        for (int j = 0; j < parts.Length; j++)
            parts[j] *= _weights[j];
        double norm = Norm.Of<double>(parts), scale = 1 / norm;
        for (int j = 0; j < parts.Length; j++)
            vector[j] = T.CreateTruncating(scale * parts[j]);
        return norm;
    }

    public void Dispose() => _transform.Dispose();

    private static double Ramp(double share) => Math.Pow(Math.Sin(Math.PI / 2 * Math.Clamp(share, 0, 1)), 2);
}
