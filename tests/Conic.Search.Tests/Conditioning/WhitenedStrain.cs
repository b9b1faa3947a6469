using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Conic.Search.Tests;

/// <summary>Whole stretches of strain, whitened and measured with a transform that is not ours.</summary>
internal static class WhitenedStrain
{
    public static double[] ReadAll(this StrainSource strain)
    {
        var samples = new double[strain.Length];
        strain.Read(0, samples);
        return samples;
    }

    public static float[] WhitenAll(this Whitener whitener, ReadOnlySpan<double> strain, Func<int> pieceSize = null)
    {
        List<float> output = [];
        while (!strain.IsEmpty)
        {
            int size = Math.Min(strain.Length, pieceSize?.Invoke() ?? int.MaxValue);
            output.AddRange(whitener.Push(strain[..size], out int taken));
            strain = strain[taken..];
        }

        output.AddRange(whitener.Finish());
        return [.. output];
    }

    public static Complex[] Spectrum(IEnumerable<double> samples)
    {
        Complex[] spectrum = [.. samples.Select(sample => new Complex(sample, 0))];
        Fourier.Forward(spectrum, FourierOptions.Matlab);
        return spectrum;
    }

    /// <summary>The mean power in each band, over that of unit-variance white noise.</summary>
    public static Func<double, double, double> BandPower(float[] whitened)
    {
        float[] inner = whitened[(4 * Whitener.OutputRate)..^(4 * Whitener.OutputRate)];
        Complex[] spectrum = Spectrum(inner.Select(sample => (double)sample));
        double seconds = (double)inner.Length / Whitener.OutputRate;
        return (low, high) => spectrum[(int)(low * seconds)..(int)(high * seconds)]
            .Average(z => z.Magnitude * z.Magnitude) / inner.Length;
    }
}
