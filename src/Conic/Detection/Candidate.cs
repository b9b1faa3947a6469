namespace Conic;

/// <summary>A segment that passed the threshold, and the template that fits it best.</summary>
public readonly record struct Candidate
{
    /// <summary>The segment's place among those searched in one call, from 0.</summary>
    public int Segment { get; init; }

    /// <summary>The best of the templates that were followed up, from 0.</summary>
    public int TemplateId { get; init; }

    /// <summary>The group in which that template was found, from 0.</summary>
    public int Group { get; init; }

    /// <summary>The segment's detection statistic, which exceeds the threshold.</summary>
    public float Statistic { get; init; }

    /// <summary>The template's own matched-filter signal-to-noise ratio, x_n.</summary>
    public float Snr { get; init; }

    /// <summary>ρ_D: the loudest group's X_m over its deviation in noise, ‖H_m‖.</summary>
    public float DetectionSnr { get; init; }

    /// <summary>ρ_I: the root of the sum of the squares of the signal's j largest x_n.</summary>
    public float IdentifiedSnr { get; init; }

    /// <summary>N_eval: the inner products that detection and identification needed for this segment.</summary>
    public int Evaluations { get; init; }
}
