namespace Conic;

/// <summary>The choices that a <see cref="Detector"/> offers. The defaults suit most banks.</summary>
public sealed record DetectorOptions
{
    /// <summary>The most templates that a signal can be said to be made of.</summary>
    internal const int MaxSignalDimensions = 1024;

    /// <summary>What is compared with the threshold. Groups rank by X_m / ‖H_m‖, unless it is raw.</summary>
    public DetectionStatistic Statistic { get; init; } = DetectionStatistic.NormalizedMax;

    /// <summary>
    /// The SNR A, known or guessed, that <see cref="DetectionStatistic.Optimal"/> is tuned to: from 0.01 to 1000. Null
    /// estimates it from each segment.
    /// </summary>
    public double? Amplitude { get; init; }

    /// <summary>How the templates to evaluate are chosen after a detection.</summary>
    public IdentificationRule Identification { get; init; }

    /// <summary>
    /// The i of the paper's I_i. For disjoint groups, it is how many of the loudest are followed up. Where groups spell
    /// out labels, it is how many runners-up are, and 0 reads the label alone. Too large a number means all of them.
    /// </summary>
    public int FollowUpGroups { get; init; } = 1;

    /// <summary>
    /// X_T for <see cref="IdentificationRule.FixedLevel"/>, in the units that rank the groups, or the fraction f, from
    /// 0 to 1, for <see cref="IdentificationRule.RelativeLevel"/>. Those rules need it, and the others refuse it.
    /// </summary>
    public double? FollowUpLevel { get; init; }

    /// <summary>How many templates make a signal, j: from 1 to 1024. Above 1, i is raised to at least j.</summary>
    public int SignalDimensions { get; init; } = 1;

    /// <summary>Seeds the simulation that finds a threshold for which there is no formula.</summary>
    public int Seed { get; init; }

    /// <inheritdoc cref="EvaluatorOptions.Threads"/>
    public int Threads { get; init; } = 1;

    /// <inheritdoc cref="EvaluatorOptions.Blas"/>
    public BlasBackend Blas { get; init; }

    internal EvaluatorOptions Evaluation => new() { Threads = Threads, Blas = Blas };

    internal bool UsesLikelihood => Statistic is DetectionStatistic.Optimal or DetectionStatistic.Marginalized;

    /// <summary>What is wrong with these choices whatever the bank, or null.</summary>
    internal string? Fault => this switch
    {
        _ when !Enum.IsDefined(Statistic) =>
            $"There is no statistic {Statistic}: choose NormalizedMax, Max, Optimal or Marginalized.",
        _ when !Enum.IsDefined(Identification) =>
            $"There is no identification {Identification}: choose Standard, Bisection, FixedLevel or RelativeLevel.",
        _ when Evaluation.Fault is { } fault => fault,
        { FollowUpGroups: < 0 } => "The number of groups to follow up cannot be negative.",
        { SignalDimensions: < 1 or > MaxSignalDimensions } => "A signal's dimensions must be from 1 to 1024.",
        { Amplitude: not null, Statistic: not DetectionStatistic.Optimal } =>
            "Only the optimal statistic takes an amplitude.",
        { Amplitude: not (null or (>= 0.01 and <= 1000)) } => "An amplitude must be from 0.01 to 1000.",
        { Identification: IdentificationRule.FixedLevel } => double.IsFinite(FollowUpLevel ?? double.NaN)
            ? null
            : "Identification by a fixed level needs a finite follow-up level.",
        { Identification: IdentificationRule.RelativeLevel } => FollowUpLevel is >= 0 and <= 1
            ? null
            : "Identification by a relative level needs a follow-up level from 0 to 1.",
        { FollowUpLevel: not null } => "Only identification by a fixed or relative level takes a follow-up level.",
        _ => null,
    };
}
