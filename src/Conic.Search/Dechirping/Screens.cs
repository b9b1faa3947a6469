using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// How low a member's |z| can be at the sample nearest to a peak that reaches the threshold. Immutable.
/// </summary>
internal sealed class Screens
{
    /// <summary>A follow-up screens on the lowest bins that hold this much of the power.</summary>
    private const double BandShare = 0.97;

    // For a template that ends in each bin: what is left of its peak half a sample away, over all bins and over the
    // screening band, and the deviation of the latter.
    private readonly float[] _whole, _inBand, _scatter;

    public Screens(float[] binPowers, double topShare)
    {
        int count = binPowers.Length;
        (_whole, _inBand, _scatter) = (new float[count], new float[count], new float[count]);
        for (double below = 0; Bins < count && below < BandShare * topShare; Bins += Phasors.Granule)
            below += binPowers[Bins..(Bins + Phasors.Granule)].Sum();

        (Complex<double> shifted, double total, double bandMatch, double bandPower) = (default, double.Epsilon, 0, 0);
        for (int k = 0; k < count; k++)
        {
            shifted += Complex<double>.FromPolar(binPowers[k], Math.PI * k / count);
            total += binPowers[k];
            if (k < Bins)
                (bandMatch, bandPower) = (shifted.Magnitude, total);
            (_whole[k], _inBand[k]) = ((float)(shifted.Magnitude / total), (float)(bandMatch / total));
            _scatter[k] = (float)Math.Sqrt(Math.Max(bandPower / total - _inBand[k] * _inBand[k], 0));
        }
    }

    /// <summary>The bins of the screening band.</summary>
    public int Bins { get; }

    /// <summary>For the flat filter, over all bins.</summary>
    public float AtFullRate(int endBin, double threshold)
    {
        // Noise makes a peak sharper or blunter than the template's own, as if its height varied by 2 or so.
        const double FourDeviations = 8;
        return (float)Math.Max(threshold - (1 - _whole[endBin]) * (threshold + FourDeviations), threshold / 2);
    }

    /// <summary>
    /// For a follow-up, over the screening band. Even at the threshold, under 1 peak in 500 is lower.
    /// </summary>
    public float InBand(int endBin, double threshold) =>
        (float)Math.Max(_inBand[endBin] * threshold - 2.5 * _scatter[endBin] - 0.02, threshold / 2);
}
