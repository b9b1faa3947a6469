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

    private const double ScreenedShare = 0.97;

    public WindowGrid(int rate, int bins, SignalPower power)
    {
        (Rate, Bins, Power) = (rate, bins, power);
        FirstBin = (int)(power.LowFrequency / Spacing);
        InBand = FrequencyGrid.Uniform(FirstBin * Spacing, Spacing, bins - FirstBin);
        (BinPowers, BlockPowers) = (Shares(bins), Shares(BlockBins));
        HalfSampleCosines = [.. BinPowers.Select((share, k) => share * float.CosPi((float)k / bins))];
        HalfSampleSines = [.. BinPowers.Select((share, k) => share * float.SinPi((float)k / bins))];
        Rise = [.. Enumerable.Range(0, FirstBin).Select(k => (float)Taper.Rise((double)k / FirstBin))];

        double screened = ScreenedShare * power.Below(rate == Rates[0] ? rate : rate / 2);
        while (ScreenBins < bins && (ScreenBins < FirstBin + 3 || power.Below(ScreenBins * Spacing) < screened))
            ScreenBins += Phasors.Granule;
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

    /// <summary>The same shares on a block's bins.</summary>
    public float[] BlockPowers { get; }

    /// <summary>
    /// The gains below <see cref="FirstBin"/>, where the data is empty. A slow rise keeps a filter short.
    /// </summary>
    public float[] Rise { get; }

    /// <summary>The real parts of the window's shares, turned by a delay of half a sample.</summary>
    public float[] HalfSampleCosines { get; }

    /// <summary>Their imaginary parts.</summary>
    public float[] HalfSampleSines { get; }

    /// <summary>The lowest bins, which hold nearly all the power. A follow-up screens its members on these.</summary>
    public int ScreenBins { get; }

    /// <summary>The lowest rate that is twice a waveform's end, so that its peak is wider than a sample.</summary>
    public static int RateFor(double endFrequency) =>
        Rates.LastOrDefault(rate => rate >= 2 * endFrequency, Rates[0]);

    /// <summary>The lowest bins that are enough to choose and make a filter of this width.</summary>
    public int BinsFor(int filterBins)
    {
        int least = FirstBin + filterBins / WindowsPerBlock + Phasors.Granule;
        return Math.Min(Math.Max(least / Phasors.Granule * Phasors.Granule, ScreenBins), Bins);
    }

    private float[] Shares(int bins)
    {
        var shares = new float[bins];
        for (int k = 0; k < bins; k++)
            shares[k] = (float)(Power.Below((k + 0.5) * Rate / bins) - Power.Below((k - 0.5) * Rate / bins));
        return shares;
    }
}
