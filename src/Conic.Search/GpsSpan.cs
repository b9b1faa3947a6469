namespace Conic.Search;

/// <summary>A span of GPS time, in seconds.</summary>
/// <param name="Start">Its first instant.</param>
/// <param name="End">The first instant after it.</param>
public readonly record struct GpsSpan(double Start, double End)
{
    /// <summary>The length in seconds.</summary>
    public double Duration => End - Start;
}
