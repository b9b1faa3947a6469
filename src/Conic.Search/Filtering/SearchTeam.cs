using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>The threads of one search, which take a segment's families one by one.</summary>
internal sealed class SearchTeam : IParallelWork, IDisposable
{
    private readonly SearchPlan _plan;
    private readonly Segment _segment;
    private readonly SearchWorker[] _workers;
    private readonly WorkerPool _pool;
    private int _taken;

    public SearchTeam(SearchPlan plan, Segment segment, int threads)
    {
        (_plan, _segment) = (plan, segment);
        _workers = new SearchWorker[Math.Min(threads, plan.Families.Length)];
        for (int i = 0; i < _workers.Length; i++)
            _workers[i] = new SearchWorker(plan);
        _pool = new WorkerPool(_workers.Length);
    }

    public SearchWork Work => new()
    {
        FullLengthFilters = _plan.Bank.GroupCount + _plan.Families.Length,
        FollowUps = _workers.Sum(worker => worker.FollowUps),
        SecondsFilteredFlat = _workers.Sum(worker => worker.SecondsFilteredFlat),
    };

    /// <summary>Searches the segment as it is now, and hands over its peaks in no particular order.</summary>
    public void Search(PeakClusters clusters)
    {
        _taken = 0;
        _pool.Run(this);
        foreach (SearchWorker worker in _workers)
        {
            clusters.Add(CollectionsMarshal.AsSpan(worker.Peaks));
            worker.Peaks.Clear();
        }
    }

    public void Run(int worker)
    {
        for (int next; (next = Interlocked.Increment(ref _taken)) <= _plan.Families.Length;)
            _workers[worker].Search(_segment, _plan.Families[next - 1]);
    }

    public void Dispose()
    {
        _pool.Dispose();
        Array.ForEach(_workers, worker => worker.Dispose());
    }
}
