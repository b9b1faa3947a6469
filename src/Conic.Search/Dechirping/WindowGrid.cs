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

    public WindowGrid(int rate, int bins, SignalPower power)
    {
        (Rate, Bins, Power) = (rate, bins, power);
        FirstBin = (int)(power.LowFrequency / Spacing);
        InBand = FrequencyGrid.Uniform(FirstBin * Spacing, Spacing, bins - FirstBin);
        BinPowers = [.. Enumerable.Range(0, bins)
            .Select(k => (float)(power.Below((k + 0.5) * Spacing) - power.Below((k - 0.5) * Spacing)))];
        Rise = [.. Enumerable.Range(0, FirstBin).Select(k => (float)Taper.Rise((double)k / FirstBin))];
        Screens = new Screens(BinPowers, power.Below(rate == Rates[0] ? rate : rate / 2));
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

    public Screens Screens { get; }

    /// <summary>The lowest rate that is twice a waveform's end, so that its peak is wider than a sample.</summary>
    public static int RateFor(double endFrequency) =>
        Rates.LastOrDefault(rate => rate >= 2 * endFrequency, Rates[0]);

    /// <summary>The lowest bins that are enough to choose and make a filter of this width.</summary>
    public int BinsFor(int filterBins)
    {
        int least = FirstBin + filterBins / WindowsPerBlock + Phasors.Granule;
        return Math.Min(Math.Max(least / Phasors.Granule * Phasors.Granule, Screens.Bins), Bins);
    }
}
