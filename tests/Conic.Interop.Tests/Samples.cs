using System.Numerics;

namespace Conic.Interop.Tests;

/// <summary>Seeded inputs, and the measures that every contract uses.</summary>
internal static class Samples
{
    public static T[] Uniform<T>(int count, int seed = 1)
        where T : INumberBase<T>
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => T.CreateTruncating(2 * random.NextDouble() - 1))];
    }

    /// <summary>Bounds the norm of the error, relative to that of the expected values.</summary>
    public static void AssertClose<T>(double[] expected, T[] actual, double tolerance)
        where T : INumberBase<T>
    {
        Assert.Equal(expected.Length, actual.Length);
        double error = expected.Zip(actual, (e, a) => Math.Pow(e - double.CreateTruncating(a), 2)).Sum();
        Assert.InRange(Math.Sqrt(error / expected.Sum(e => e * e)), 0, tolerance);
    }

    public static long BytesAllocatedAfterFirstCall(Action call)
    {
        call();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 20; i++)
            call();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>Runs on eight real threads, however few processors there are.</summary>
    public static Task OnManyThreads(Action<int> work) => Task.WhenAll(Enumerable.Range(0, 8).Select(thread =>
        Task.Factory.StartNew(() => work(thread), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
}
