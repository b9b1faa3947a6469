namespace Conic.Search;

/// <summary>
/// A group's filter on the bins from <paramref name="FirstBin"/> of a window, and what it costs to use.
/// </summary>
/// <param name="FirstBin">The start of the band.</param>
/// <param name="Norm">The norm of the sum within the band.</param>
/// <param name="Gate">The |z| above which the members are followed up.</param>
/// <param name="Cost">Nanoseconds per second of noise.</param>
internal readonly record struct Assessment(int FirstBin, float Norm, double Gate, double Cost);
