namespace Conic.Search;

/// <summary>A span of GPS time, in seconds.</summary>
/// <param name="Start">Its first instant.</param>
/// <param name="End">The first instant after it.</param>
public readonly record struct GpsSpan(double Start, double End)
{
    /// <summary>The length in seconds.</summary>
    public double Duration => End - Start;

    /// <summary>Adds this span to a list, as part of the last one if the two touch.</summary>
    internal void AppendTo(List<GpsSpan> spans)
    {
        if (spans.Count > 0 && spans[^1].End == Start)
            spans[^1] = spans[^1] with { End = End };
        else if (Duration > 0)
            spans.Add(this);
    }
}
