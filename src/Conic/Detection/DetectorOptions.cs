namespace Conic;

/// <summary>The choices that a <see cref="Detector"/> offers. The defaults suit most banks.</summary>
public sealed record DetectorOptions
{
    /// <summary>What is compared with the threshold, and what ranks the groups.</summary>
    public DetectionStatistic Statistic { get; init; } = DetectionStatistic.NormalizedMax;

    /// <summary>
    /// How many of the loudest groups have their members evaluated after a detection: the i of the paper's I_i. A
    /// number above the bank's count of groups means all of them.
    /// </summary>
    public int FollowUpGroups { get; init; } = 1;

    /// <summary>Seeds the simulation that finds the threshold of a correlated bank.</summary>
    public int Seed { get; init; }

    /// <inheritdoc cref="EvaluationOptions.Threads"/>
    public int Threads { get; init; } = 1;

    /// <inheritdoc cref="EvaluationOptions.Blas"/>
    public BlasBackend Blas { get; init; }
}
