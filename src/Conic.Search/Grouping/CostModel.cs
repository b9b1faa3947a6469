using Conic.Kernels;

namespace Conic.Search;

/// <summary>What each stage of a search costs, in nanoseconds of one AVX-512 core.</summary>
/// <remarks>
/// Only the ratios matter. They are fixed, so that a bank does not depend on the machine that made it.
/// </remarks>
internal static class CostModel
{
    /// <summary>The factors by which all filters and follow-ups grow dearer when the window is doubled.</summary>
    public const double GroupGrowth = 1.35, FlatGrowth = 1.15;

    private const double PerReferenceSample = 3.8;

    /// <summary>A transform of up to 512 bins nearly fits the first-level cache, and takes one pass fewer.</summary>
    private const double PerShortFilterBin = 0.4, PerFilterBin = 0.52;

    private const double PerFollowUpBin = 1.5, PerScreenedBin = 0.33, PerSampledBin = 1.5;

    /// <summary>A group's ratios are made once in each segment that has a follow-up.</summary>
    private const double SegmentSeconds = 200;

    /// <summary>Per second of data: taking a reference out of it, and cutting the output into blocks.</summary>
    public static double Reference(int rate) => PerReferenceSample * rate;

    /// <summary>Per second of data: one family by the flat method.</summary>
    public static double Flat(WindowGrid grid, int members) =>
        Reference(grid.Rate) + members * Filter(grid, grid.BlockBins);

    /// <summary>Per second of data: one filter.</summary>
    public static double Filter(WindowGrid grid, int filterBins) =>
        (filterBins <= 512 ? PerShortFilterBin : PerFilterBin) * filterBins * grid.Rate / grid.BlockStep;

    /// <summary>One follow-up of a group, at four lags.</summary>
    public static double FollowUp(WindowGrid grid, int members) =>
        PerFollowUpBin * grid.Bins + PerScreenedBin * members * grid.ScreenBins;

    /// <summary>The number of follow-ups that cost as much as filtering every member for so many seconds.</summary>
    public static double MostFollowUps(WindowGrid grid, int members, double seconds) =>
        members * seconds * Filter(grid, grid.BlockBins) / FollowUp(grid, members);

    /// <summary>Per second of noise: a group's filter and its follow-ups.</summary>
    public static double Group(WindowGrid grid, int members, int filterBins, double gate)
    {
        // Each loud sample stands for the time until the next, though close ones often share a follow-up.
        double samples = (double)grid.Rate * filterBins / grid.BlockBins;
        double followUps = Math.Max(
            (double)grid.Rate / LaggedSpectrum.Lags, 0.7 * samples) * Math.Exp(-gate * gate / 2);
        double loads = followUps / (1 + followUps * SegmentSeconds);
        return Filter(grid, filterBins) + followUps * FollowUp(grid, members)
            + loads * PerSampledBin * members * grid.ScreenBins;
    }
}
