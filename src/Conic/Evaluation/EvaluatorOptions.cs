namespace Conic;

/// <summary>How an <see cref="Evaluator"/> does its arithmetic.</summary>
public sealed record EvaluatorOptions
{
    /// <summary>The most threads that can be asked for.</summary>
    internal const int MaxThreads = 1024;

    /// <summary>How many threads share each call, counting the caller's. The results do not depend on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The library that multiplies segments by conic templates.</summary>
    public BlasBackend Blas { get; init; }
}
