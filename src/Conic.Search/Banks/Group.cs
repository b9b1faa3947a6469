namespace Conic.Search;

/// <summary>The paper's set U_m: templates for which one filter stands.</summary>
/// <param name="Members">The templates, aligned with their sum.</param>
/// <param name="FilterBins">The width of the filter's band in bins of a block, and so its samples per block.</param>
internal sealed record Group(Member[] Members, int FilterBins);
