namespace Conic;

/// <summary>A segment that passed the threshold, and the template that fits it best.</summary>
/// <param name="Segment">The segment's place among those searched in one call, from 0.</param>
/// <param name="Template">The best of the templates that were followed up, from 0.</param>
/// <param name="Group">The group in which that template was found, from 0.</param>
/// <param name="Statistic">The segment's detection statistic, which exceeds the threshold.</param>
/// <param name="Snr">The template's own matched-filter signal-to-noise ratio, x_n.</param>
public readonly record struct Candidate(int Segment, int Template, int Group, float Statistic, float Snr);
