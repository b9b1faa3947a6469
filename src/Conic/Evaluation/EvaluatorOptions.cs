namespace Conic;

/// <summary>How an <see cref="Evaluator"/> does its arithmetic.</summary>
public sealed record EvaluatorOptions
{
    /// <summary>The most threads that can be asked for.</summary>
    internal const int MaxThreads = 1024;

    /// <summary>
    /// How many threads share each call, counting the caller's: from 1 to 1024. The results do not depend on it.
    /// </summary>
    public int Threads { get; init; } = 1;

    /// <summary>The library that multiplies segments by conic templates.</summary>
    public BlasBackend Blas { get; init; }

    /// <summary>What is wrong with these choices, or null.</summary>
    internal string? Fault =>
        Threads is < 1 or > MaxThreads ? $"The number of threads must be from 1 to {MaxThreads}, not {Threads}."
        : !Enum.IsDefined(Blas) ? $"There is no back end {Blas}: choose Auto, Managed or Mkl."
        : null;
}
