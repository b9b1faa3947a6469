namespace Conic.Studies;

/// <summary>Consecutive trials, and the random numbers that are theirs alone.</summary>
internal readonly record struct TrialBlock(int First, int Count, RandomStream Random);
