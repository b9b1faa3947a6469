using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Conic.Search.Tests;

/// <summary>
/// The textbook matched filter, in double precision, with another library's FFT and none of the search's.
/// </summary>
internal sealed class PlainFilter
{
    private const int Oversampling = 4;

    private readonly StrainSource _strain;
    private readonly NoiseCurve _noise;
    private readonly Complex[] _spectrum;

    public PlainFilter(StrainSource strain, NoiseCurve noise)
    {
        (_strain, _noise) = (strain, noise);
        var samples = new double[strain.Length];
        strain.Read(0, samples);
        double Fade(double seconds) => seconds < 1 ? Math.Pow(double.SinPi(seconds / 2), 2) : 1;
        _spectrum = [.. samples.Select((value, i) =>
            new Complex(
                value * Fade((double)Math.Min(i, samples.Length - i) / strain.SampleRate) / strain.SampleRate, 0))];
        Fourier.Forward(_spectrum, FourierOptions.NoScaling);
    }

    /// <summary>The loudest sample of z(t) = 4Δf Σ d h* e^(2πift) / (Sσ) within half a second of a time.</summary>
    public (double Time, Complex Snr) Peak(Template template, double nearTime, double lowFrequency = 30)
    {
        var z = new Complex[Oversampling * _spectrum.Length];
        Waveform waveform = Waveform.Of(
            template, template.Approximant == Approximant.Auto ? Approximant.TaylorF2 : template.Approximant);
        double spacing = 1 / _strain.Duration, top = Math.Min(waveform.EndFrequency, 1000), sigmaSquared = 0;
        int first = (int)Math.Ceiling(lowFrequency / spacing);
        var grid = FrequencyGrid.Uniform(first * spacing, spacing, (int)(top / spacing) - first);
        (double[] phase, float[] gains) = (new double[grid.Count], [.. Enumerable.Repeat(1f, grid.Count)]);
        waveform.Phase(grid, phase);
        waveform.Gains(grid, gains);
        for (int k = 0; k < grid.Count; k++)
        {
            double f = grid.Frequencies[k], amplitude = gains[k] * Math.Pow(f, -7.0 / 6);
            double weight = 4 * spacing / _noise.Psd(f);
            z[first + k] = weight * _spectrum[first + k] * Complex.FromPolarCoordinates(amplitude, phase[k]);
            sigmaSquared += weight * amplitude * amplitude;
        }

        Fourier.Inverse(z, FourierOptions.NoScaling);
        int rate = Oversampling * _strain.SampleRate;
        int loudest = Enumerable.Range((int)((nearTime - _strain.StartTime - 0.5) * rate), rate)
            .MaxBy(i => z[i].Magnitude);
        return (_strain.StartTime + (double)loudest / rate, z[loudest] / Math.Sqrt(sigmaSquared));
    }
}
