namespace Conic.Kernels.Tests;

public class WorkerPoolTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void EachWorkerRunsOncePerCallWithoutAllocating(int threads)
    {
        using var pool = new WorkerPool(threads);
        var work = new Tally(threads);
        for (int call = 0; call < 100; call++)
            pool.Run(work);

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int call = 0; call < 400; call++)
            pool.Run(work);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.All(work.Runs, runs => Assert.Equal(500, runs));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void AFailureReachesTheCallerAndThePoolGoesOn(int failing)
    {
        using var pool = new WorkerPool(3);
        var work = new Tally(3) { Failing = failing };
        Assert.Throws<FormatException>(() => pool.Run(work));

        work.Failing = -1;
        pool.Run(work);
        Assert.Equal([2, 2, 2], work.Runs);

        pool.Dispose();
        Assert.Throws<ObjectDisposedException>(() => pool.Run(work));
    }

    private sealed class Tally(int workers) : IParallelWork
    {
        public int[] Runs { get; } = new int[workers];

        public int Failing { get; set; } = -1;

        public void Run(int worker)
        {
            Runs[worker]++;
            if (worker == Failing)
                throw new FormatException();
        }
    }
}
