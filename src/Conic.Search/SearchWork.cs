namespace Conic.Search;

/// <summary>The work that a search has done. A flat loop would have run one full-length filter per template.</summary>
public readonly record struct SearchWork
{
    /// <summary>The filters that run along all of the data: one for each group and each reference chirp.</summary>
    public int FullLengthFilters { get; init; }

    /// <summary>The times that a loud group's members were compared with the data, within a few milliseconds.</summary>
    public long FollowUps { get; init; }

    /// <summary>Template-seconds filtered member by member, where a group was loud for too long to follow up.</summary>
    public double SecondsFilteredFlat { get; init; }

    /// <summary>This and more work with the same filters.</summary>
    internal SearchWork Plus(SearchWork more) => this with
    {
        FollowUps = FollowUps + more.FollowUps,
        SecondsFilteredFlat = SecondsFilteredFlat + more.SecondsFilteredFlat,
    };

    internal SearchWork Since(SearchWork earlier) =>
        Plus(new() { FollowUps = -earlier.FollowUps, SecondsFilteredFlat = -earlier.SecondsFilteredFlat });
}
