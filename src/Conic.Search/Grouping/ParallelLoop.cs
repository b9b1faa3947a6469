using Conic.Kernels;

namespace Conic.Search;

/// <summary>Deals a loop's turns out to threads one by one, in order, and passes a failure on as it is.</summary>
/// <remarks>
/// <see cref="Parallel"/> deals out ranges, which leaves threads idle when turns differ in size as families do.
/// </remarks>
internal sealed class ParallelLoop(int turns, Action<int, int> body) : IParallelWork
{
    private int _taken;

    /// <summary>Calls <paramref name="body"/> with the number of a thread and of a turn, both from 0.</summary>
    public static void For(int turns, int threads, Action<int, int> body)
    {
        using var pool = new WorkerPool(Math.Min(threads, turns));
        pool.Run(new ParallelLoop(turns, body));
    }

    public void Run(int worker)
    {
        try
        {
            for (int taken; (taken = Interlocked.Increment(ref _taken)) <= turns;)
                body(worker, taken - 1);
        }
        finally
        {
            // After a failure the other threads stop too.
            Volatile.Write(ref _taken, turns);
        }
    }
}
