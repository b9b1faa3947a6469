namespace Conic.Search;

/// <summary>A family, ready to be filtered.</summary>
/// <param name="Family">Its templates.</param>
/// <param name="Grid">Its bins.</param>
/// <param name="TopFrequency">Where its last member ends.</param>
/// <param name="Filters">One for each group, or none for the flat method.</param>
internal sealed record FamilyPlan(Family Family, WindowGrid Grid, double TopFrequency, GroupFilter[] Filters)
{
    /// <summary>The bins of a block that the filters read.</summary>
    public int BinsUsed { get; } =
        Filters.Length == 0 ? Grid.BlockBins : Filters.Max(filter => filter.FirstBin + filter.Response.Length);
}
