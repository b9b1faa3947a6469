namespace Conic.Search;

/// <summary>What is filtered along the whole of the data.</summary>
public enum SearchMethod
{
    /// <summary>The aligned, weighted sum of each group. The members of loud groups are followed up.</summary>
    Conic,

    /// <summary>The most central member of each group, in place of its sum.</summary>
    Coarse,

    /// <summary>Every template over its whole band: the reference for the other two.</summary>
    Flat,
}
