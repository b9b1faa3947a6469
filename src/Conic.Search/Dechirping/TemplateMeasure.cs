using Conic.Kernels;

namespace Conic.Search;

/// <summary>A template's norm under one noise curve, and what is left of its peak half a sample away.</summary>
/// <param name="Power">Its squared norm, as a share of that of an inspiral that never ends.</param>
/// <param name="Whole">The share of the peak that is left, over all bins.</param>
/// <param name="InBand">The same over the screening band alone.</param>
/// <param name="Scatter">The deviation that noise adds to the latter.</param>
internal readonly record struct TemplateMeasure(float Power, float Whole, float InBand, float Scatter)
{
    /// <summary>From the template's squared <paramref name="gains"/> in each bin of a window.</summary>
    public static TemplateMeasure Of(ReadOnlySpan<float> gains, WindowGrid grid)
    {
        int band = grid.ScreenBins;
        var (bandPower, bandShifted) = Sums(gains[..band], grid, 0);
        var (restPower, restShifted) = Sums(gains[band..], grid, band);
        float power = Math.Max(bandPower + restPower, 1e-30f), inBand = bandShifted.Magnitude / power;

        // At a peak the slope is zero, so noise enters only from the other bins, and through the peak's sharpness.
        float share = bandPower / power, scatter = float.Hypot(MathF.Sqrt(share * (1 - share)), 2 * (share - inBand));
        return new(power, (bandShifted + restShifted).Magnitude / power, inBand, scatter);
    }

    /// <summary>
    /// The least |z| of the flat filter at the sample nearest to a peak of <paramref name="threshold"/>.
    /// </summary>
    public float FlatGate(double threshold)
    {
        // Noise makes a peak sharper or blunter than the template's own, as if its height varied by 2 or so.
        const double FourDeviations = 8;
        return (float)Math.Max(threshold - (1 - Whole) * (threshold + FourDeviations), threshold / 2);
    }

    /// <summary>The same for a follow-up's screen. Even at the threshold, under 1 peak in 500 is lower.</summary>
    public float Screen(double threshold) => (float)Math.Max(InBand * threshold - 2.5 * Scatter - 0.02, threshold / 2);

    private static (float Power, Complex<float> Shifted) Sums(ReadOnlySpan<float> gains, WindowGrid grid, int first)
    {
        float power = InnerProduct.Real(gains, grid.BinPowers.AsSpan(first, gains.Length));
        float real = InnerProduct.Real(gains, grid.HalfSampleCosines.AsSpan(first, gains.Length));
        float imaginary = InnerProduct.Real(gains, grid.HalfSampleSines.AsSpan(first, gains.Length));
        return (power, new(real, imaginary));
    }
}
