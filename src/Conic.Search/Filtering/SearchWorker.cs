namespace Conic.Search;

/// <summary>One thread's scratch and findings.</summary>
internal sealed class SearchWorker : IDisposable
{
    private readonly WindowGrid[] _grids;
    private readonly FamilySearch[] _searches;

    public SearchWorker(SearchPlan plan)
    {
        _grids = plan.Grids;
        _searches = Array.ConvertAll(_grids, grid => new FamilySearch(plan, grid, Peaks));
    }

    /// <summary>The peaks found and not yet taken, with times from the start of the strain.</summary>
    public List<Trigger> Peaks { get; } = new(1024);

    public long FollowUps => _searches.Sum(search => search.Groups.FollowUps);

    public double SecondsFilteredFlat => _searches.Sum(search => search.Groups.SecondsFilteredFlat);

    public void Search(Segment segment, FamilyPlan family) =>
        _searches[Array.IndexOf(_grids, family.Grid)].Search(segment, family);

    public void Dispose() => Array.ForEach(_searches, search => search.Dispose());
}
