namespace Conic;

/// <summary>A segment that passed the threshold, and the template that fits it best.</summary>
/// <param name="Segment">The segment's place among those searched in one call, from 0.</param>
/// <param name="Template">The best of the templates that were followed up, from 0.</param>
/// <param name="Group">The group in which that template was found, from 0.</param>
/// <param name="Statistic">The segment's detection statistic, which exceeds the threshold.</param>
/// <param name="Snr">The template's own matched-filter signal-to-noise ratio, x_n.</param>
public readonly record struct Candidate(int Segment, int Template, int Group, float Statistic, float Snr)
{
    /// <summary>ρ_D: the loudest group's X_m over its deviation in noise, ‖H_m‖.</summary>
    public float DetectionSnr { get; init; }

    /// <summary>ρ_I: the root of the sum of the squares of the signal's j largest x_n.</summary>
    public float IdentifiedSnr { get; init; }

    /// <summary>N_eval: the inner products that detection and identification needed for this segment.</summary>
    public int Evaluations { get; init; }
}
