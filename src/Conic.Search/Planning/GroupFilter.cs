using Conic.Kernels;

namespace Conic.Search;

/// <summary>A group's conic template as it is filtered: with unit norm, on a band of a block's bins.</summary>
/// <param name="FirstBin">The start of the band.</param>
/// <param name="Response">The band's bins.</param>
/// <param name="GatePower">The |z|² above which the members are followed up.</param>
/// <param name="Cost">Nanoseconds per second of noise, follow-ups included.</param>
internal sealed record GroupFilter(int FirstBin, Complex<float>[] Response, float GatePower, double Cost);
