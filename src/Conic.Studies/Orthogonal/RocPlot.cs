using OxyPlot;

namespace Conic.Studies;

/// <summary>Detection rate against false-alarm rate.</summary>
internal static class RocPlot
{
    public static LinePlot Of(string name, string title, string caption, IReadOnlyList<Curve> curves)
    {
        IEnumerable<(double, double)> chance = curves[0].Points.Select(point => (point.X, point.X));
        return new(
            name,
            title,
            caption,
            new PlotAxis("False-alarm rate", curves[0].Points.First().X, 1, Logarithmic: true),
            PlotAxis.Share("Detection rate"),
            [.. curves, new("Chance", chance, Curve.Grey, LineStyle.DashDot, Markers: false)]);
    }

    public static Curve CurveOf(Roc roc, string? label, int colour, LineStyle line = LineStyle.Solid) =>
        new(label, [.. roc.Curve()], colour, line, Markers: false);
}
