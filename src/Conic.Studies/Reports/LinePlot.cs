using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Conic.Studies;

/// <summary>Curves on shared axes.</summary>
internal sealed record LinePlot(
    string Name, string Title, string Caption, PlotAxis X, PlotAxis Y, IReadOnlyList<Curve> Curves)
    : Figure(Name, Title, Caption)
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly string[] Palette =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    private static readonly MarkerType[] Shapes =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    protected override void Draw(PlotModel plot)
    {
        plot.Axes.Add(X.At(AxisPosition.Bottom));
        plot.Axes.Add(Y.At(AxisPosition.Left));
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.RightTop,
            LegendSymbolLength = 36,
            LegendLineSpacing = 6,
            LegendPadding = 16,
            LegendMargin = 0,
        });
        foreach (Curve curve in Curves)
        {
            OxyColor colour =
                curve.Colour == Curve.Grey ? OxyColors.DimGray : OxyColor.Parse(Palette[curve.Colour % Palette.Length]);
            var series = new LineSeries
            {
                Title = curve.Label is null ? null : Printable(curve.Label),
                Color = colour,
                LineStyle = curve.Line,
                Dashes = curve.Line.GetDashArray()?.Select((length, i) => i % 2 == 0 ? length : 2).ToArray(),
                MarkerType = curve.Markers ? Shapes[Math.Max(curve.Colour, 0) % Shapes.Length] : MarkerType.None,
                MarkerFill = colour,
                MarkerSize = 3.5,
            };
            series.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
            plot.Series.Add(series);
        }
    }
}
