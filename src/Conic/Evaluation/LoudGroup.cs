namespace Conic;

/// <summary>One of a segment's loudest groups.</summary>
/// <param name="Group">The group, from 0, or −1 in a place that no group has taken.</param>
/// <param name="Statistic">Its X_m or X_m / ‖H_m‖, or −∞ in such a place.</param>
public readonly record struct LoudGroup(int Group, float Statistic);
