using OxyPlot;

namespace Conic.Studies;

/// <summary>One curve of a <see cref="LinePlot"/>.</summary>
/// <param name="Label">Its entry in the legend, or null for none.</param>
/// <param name="Points">Joined in this order.</param>
/// <param name="Colour">Its number in the palette, which also picks the markers' shape.</param>
/// <param name="Line">Solid, dashed, dotted or none.</param>
/// <param name="Markers">Whether each point is marked.</param>
internal sealed record Curve(
    string? Label,
    IEnumerable<(double X, double Y)> Points,
    int Colour,
    LineStyle Line = LineStyle.Solid,
    bool Markers = true)
{
    /// <summary>The colour of guides and keys, which is outside the palette.</summary>
    public const int Grey = -1;

    /// <summary>An entry in the legend that says what a style of line means in every colour.</summary>
    public static Curve Key(string label, LineStyle line) => new(label, [], Grey, line, Markers: false);
}
