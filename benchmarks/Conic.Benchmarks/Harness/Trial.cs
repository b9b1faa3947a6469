using System.Diagnostics;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>The call that a workload has timed, the check of its result, and the resources that it holds.</summary>
public sealed class Trial : IDisposable
{
    public const double FloatTolerance = 1e-5;

    private readonly Stack<IDisposable> _resources = [];

    public Action Call { get; private set; } = () => throw new InvalidOperationException("There is nothing to time.");

    public double? Error { get; private set; }

    /// <summary>Sets the call, and makes it once, so that its result can be checked.</summary>
    public void Time(Action call)
    {
        Call = call;
        call();
    }

    /// <summary>Records ‖actual − exact‖ / ‖exact‖, and fails the trial if it is too large.</summary>
    public void Check(ReadOnlySpan<float> actual, ReadOnlySpan<double> exact, double tolerance = FloatTolerance)
    {
        Require.Length(actual, exact.Length);
        double squaredError = 0, squaredNorm = 0;
        for (int i = 0; i < exact.Length; i++)
        {
            squaredError += (actual[i] - exact[i]) * (actual[i] - exact[i]);
            squaredNorm += exact[i] * exact[i];
        }

        Error = Math.Sqrt(squaredError / squaredNorm);
        if (!(Error <= tolerance))
            throw new InvalidOperationException($"The result is wrong: its relative error is {Error:G2}.");
    }

    /// <summary>The bytes that all threads allocate during a burst of calls.</summary>
    /// <remarks>The runtime's own threads allocate now and then, so this is the least of three bursts.</remarks>
    public long CountAllocation()
    {
        long least = long.MaxValue;
        for (int burst = 0; burst < 3 && least > 0; burst++)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true), start = Stopwatch.GetTimestamp();
            do
                Call();
            while (Stopwatch.GetElapsedTime(start).TotalMilliseconds < Timing.IterationMilliseconds);
            least = Math.Min(least, GC.GetTotalAllocatedBytes(precise: true) - before);
        }

        return least;
    }

    public T Own<T>(T resource)
        where T : IDisposable
    {
        _resources.Push(resource);
        return resource;
    }

    public void Dispose()
    {
        while (_resources.TryPop(out var resource))
            resource.Dispose();
    }
}
