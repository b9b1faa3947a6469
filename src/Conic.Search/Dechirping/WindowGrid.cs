using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// The coarse bins on which a family's members are ratios to its reference. They are the spectrum of one window of
/// the reference's output, and four windows make a block. Immutable.
/// </summary>
internal sealed class WindowGrid
{
    public const int WindowsPerBlock = 4;

    /// <summary>The rates that families have, fastest first.</summary>
    public static readonly int[] Rates = [1024, 512, 256];

    /// <summary>The numbers of bins that a bank can have, fewest first.</summary>
    public static readonly int[] Sizes = [512, 1024, 2048];

    private readonly float[] _screens;

    public WindowGrid(int rate, int bins, SignalPower power)
    {
        (Rate, Bins, Power) = (rate, bins, power);
        FirstBin = (int)(power.LowFrequency / Spacing);
        InBand = FrequencyGrid.Uniform(FirstBin * Spacing, Spacing, bins - FirstBin);
        BinPowers = [.. Enumerable.Range(0, bins)
            .Select(k => (float)(power.Below((k + 0.5) * Spacing) - power.Below((k - 0.5) * Spacing)))];
        Rise = [.. Enumerable.Range(0, FirstBin).Select(k => (float)Taper.Rise((double)k / FirstBin))];
        _screens = HalfSampleMatches();
    }

    /// <summary>Complex samples per second.</summary>
    public int Rate { get; }

    /// <summary>The bins of a window's spectrum, and the samples of a window.</summary>
    public int Bins { get; }

    /// <summary>Hertz per bin.</summary>
    public double Spacing => (double)Rate / Bins;

    public int BlockBins => WindowsPerBlock * Bins;

    /// <summary>The samples from one block to the next: those that a filter of one window leaves unwrapped.</summary>
    public int BlockStep => BlockBins - Bins;

    public SignalPower Power { get; }

    /// <summary>The last bin that is not above the low frequency.</summary>
    public int FirstBin { get; }

    /// <summary>The frequencies from <see cref="FirstBin"/> on.</summary>
    public FrequencyGrid InBand { get; }

    /// <summary>Each bin's share of the reference's power.</summary>
    public float[] BinPowers { get; }

    /// <summary>
    /// The gains below <see cref="FirstBin"/>, where the data is empty. A slow rise keeps a filter short.
    /// </summary>
    public float[] Rise { get; }

    /// <summary>The lowest rate that is twice a waveform's end, so that its peak is wider than a sample.</summary>
    public static int RateFor(double endFrequency) =>
        Rates.LastOrDefault(rate => rate >= 2 * endFrequency, Rates[0]);

    /// <summary>The least |z| at the sample nearest to a peak of <paramref name="threshold"/>.</summary>
    public float Screen(double endFrequency, double threshold)
    {
        // Noise makes a peak sharper or blunter than the template's own, as if its height varied by 2 or so.
        const double FourDeviations = 8;
        double lost = 1 - _screens[Math.Min((int)(endFrequency / Spacing + 0.5), Bins - 1)];
        return (float)Math.Max(threshold - lost * (threshold + FourDeviations), threshold / 2);
    }

    /// <summary>For a template that ends in each bin, its match with itself half a sample later.</summary>
    private float[] HalfSampleMatches()
    {
        var matches = new float[Bins];
        (Complex<double> shifted, double total) = (default, 0);
        for (int k = 0; k < Bins; k++)
        {
            shifted += Complex<double>.FromPolar(BinPowers[k], Math.PI * k / Bins);
            total += BinPowers[k];
            matches[k] = total > 0 ? (float)(shifted.Magnitude / total) : 1;
        }

        return matches;
    }
}
