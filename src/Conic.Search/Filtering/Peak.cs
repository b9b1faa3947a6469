namespace Conic.Search;

/// <summary>A member's peak above the threshold, which may or may not become a trigger.</summary>
/// <param name="Trigger">All but its χ², with the time from the start of the strain.</param>
/// <param name="Member">The member.</param>
/// <param name="Position">The peak's place in its reference's output, in samples.</param>
internal readonly record struct Peak(Trigger Trigger, Member Member, double Position);
