using System.Numerics;

namespace Conic.Search.Tests;

/// <summary>Waveforms as whole spectra in double precision, from 0 Hz up, and their matches.</summary>
internal static class PlainSpectrum
{
    public static Complex[] Of(Waveform waveform, double spacing, int count, double lowFrequency)
    {
        var grid = FrequencyGrid.Uniform(spacing, spacing, count - 1);
        var (phase, gains, spectrum) = (new double[count - 1], new float[count - 1], new Complex[count]);
        Array.Fill(gains, 1);
        waveform.Phase(grid, phase);
        waveform.Gains(grid, gains);
        for (int k = 1; k < count; k++)
        {
            double f = k * spacing;
            if (f >= lowFrequency && f <= waveform.EndFrequency)
                spectrum[k] = Complex.FromPolarCoordinates(gains[k - 1] * Math.Pow(f, -7.0 / 6), -phase[k - 1]);
        }

        return spectrum;
    }

    /// <summary>The largest overlap over time and phase, and the seconds by which the first is the later.</summary>
    public static (double Match, double Lag) Match(
        Complex[] first, Complex[] second, double spacing, NoiseCurve noise, double low, double high)
    {
        var product = new Complex[(int)(high / spacing) + 1];
        double firstPower = 0, secondPower = 0;
        for (int k = (int)Math.Ceiling(low / spacing); k < product.Length; k++)
        {
            double weight = 1 / noise.Psd(k * spacing);
            product[k] = weight * first[k] * Complex.Conjugate(second[k]);
            firstPower += weight * first[k].Magnitude * first[k].Magnitude;
            secondPower += weight * second[k].Magnitude * second[k].Magnitude;
        }

        (double height, double lag) = Peak(product, spacing);
        return (height / Math.Sqrt(firstPower) / Math.Sqrt(secondPower), lag);
    }

    /// <summary>The height and time of the peak of |Σ s(f) e^(2πift)|, by a parabola through fine samples.</summary>
    public static (double Height, double Time) Peak(Complex[] spectrum, double spacing)
    {
        int length = 4 * (int)BitOperations.RoundUpToPowerOf2((uint)spectrum.Length);
        var series = new Kernels.Complex<double>[length];
        var padded = new Kernels.Complex<double>[length];
        for (int k = 0; k < spectrum.Length; k++)
            padded[k] = new(spectrum[k].Real, spectrum[k].Imaginary);
        using var plan = Kernels.FftPlan<double>.Create(length);
        plan.Inverse(padded, series);

        double[] heights = Array.ConvertAll(series, z => Math.Sqrt(z.SquaredMagnitude));
        int at = Array.IndexOf(heights, heights.Max());
        double before = heights[(at + length - 1) % length], after = heights[(at + 1) % length];
        double shift = (after - before) / (2 * (2 * heights[at] - before - after));
        return (heights[at] + shift * (after - before) / 4,
            ((at < length / 2 ? at : at - length) + shift) / (length * spacing));
    }
}
