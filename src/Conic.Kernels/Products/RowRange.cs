namespace Conic.Kernels;

/// <summary>Consecutive rows of a matrix.</summary>
internal readonly record struct RowRange(int First, int Count);
