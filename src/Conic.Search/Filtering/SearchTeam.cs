using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>The threads of one search, which take a segment's families one by one.</summary>
internal sealed class SearchTeam : IParallelWork, IDisposable
{
    private readonly SearchPlan _plan;
    private readonly SearchWorker[] _workers;
    private readonly WorkerPool _pool;
    private Segment? _segment;
    private Action? _meanwhile;
    private int _taken;

    public SearchTeam(SearchPlan plan, int threads)
    {
        (_plan, Families) = (plan, plan.Families);
        _workers = new SearchWorker[Math.Min(threads, plan.Families.Length + 1)];
        for (int i = 0; i < _workers.Length; i++)
            _workers[i] = new SearchWorker(plan);
        _pool = new WorkerPool(_workers.Length);
    }

    /// <summary>The families to search with: the plan's, or a share of them.</summary>
    public FamilyPlan[] Families { get; set; }

    public SearchWork Work => new()
    {
        FullLengthFilters = _plan.Bank.GroupCount + _plan.Families.Length,
        FollowUps = _workers.Sum(worker => worker.FollowUps),
        SecondsFilteredFlat = _workers.Sum(worker => worker.SecondsFilteredFlat),
    };

    /// <summary>Searches a segment, and hands over its peaks in no particular order.</summary>
    /// <param name="segment">The segment.</param>
    /// <param name="meanwhile">What the calling thread does before it joins in.</param>
    /// <param name="clusters">Receives the peaks.</param>
    public void Search(Segment segment, Action? meanwhile, PeakClusters clusters)
    {
        (_segment, _meanwhile, _taken) = (segment, meanwhile, 0);
        foreach (SearchWorker worker in _workers)
            worker.Peaks.Clear();
        _pool.Run(this);
        foreach (SearchWorker worker in _workers)
            clusters.Add(CollectionsMarshal.AsSpan(worker.Peaks));
    }

    public void Run(int worker)
    {
        if (worker == 0)
            _meanwhile?.Invoke();
        for (int next; (next = Interlocked.Increment(ref _taken)) <= Families.Length;)
            _workers[worker].Search(_segment!, Families[next - 1]);
    }

    public void Dispose()
    {
        _pool.Dispose();
        Array.ForEach(_workers, worker => worker.Dispose());
    }
}
