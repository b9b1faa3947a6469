using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Conic.Studies;

/// <summary>Values[x, y] on an even grid, whose first and last points are the limits of the axes.</summary>
internal sealed record HeatMap(
    string Name, string Title, string Caption, PlotAxis X, PlotAxis Y, PlotAxis Colour, double[,] Values)
    : Figure(Name, Title, Caption)
{
    protected override void Draw(PlotModel plot)
    {
        plot.Axes.Add(X.At(AxisPosition.Bottom));
        plot.Axes.Add(Y.At(AxisPosition.Left));

        // Values of both signs get a palette that is white at its middle.
        OxyPalette palette = Colour.Minimum == -Colour.Maximum
            ? OxyPalettes.BlueWhiteRed(128)
            : OxyPalettes.Viridis(128);
        plot.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = Colour.Title,
            Minimum = Colour.Minimum,
            Maximum = Colour.Maximum,
            Palette = palette,
            AxisTitleDistance = 20,
            MinorTickSize = 0,
        });
        plot.Series.Add(new HeatMapSeries
        {
            X0 = X.Minimum,
            X1 = X.Maximum,
            Y0 = Y.Minimum,
            Y1 = Y.Maximum,
            Data = Values,
        });
    }
}
