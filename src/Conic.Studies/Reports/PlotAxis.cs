using OxyPlot;
using OxyPlot.Axes;

namespace Conic.Studies;

/// <summary>An axis of a plot. A limit that is not given follows the data.</summary>
internal sealed record PlotAxis(
    string Title, double Minimum = double.NaN, double Maximum = double.NaN, bool Logarithmic = false)
{
    /// <summary>The base of a logarithmic axis.</summary>
    public double Base { get; init; } = 10;

    /// <summary>An axis from 0 to 1, with room for the markers at its ends.</summary>
    public static PlotAxis Share(string title) => new(title, -0.02, 1.02);

    public Axis At(AxisPosition position)
    {
        Axis axis = Logarithmic ? new LogarithmicAxis { Base = Base } : new LinearAxis();
        (axis.Title, axis.Position, axis.Minimum, axis.Maximum) = (Title, position, Minimum, Maximum);
        (axis.MinimumPadding, axis.MaximumPadding, axis.MinorTickSize) = (0.03, 0.03, 0);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColors.Gainsboro);
        axis.AxisTitleDistance = position == AxisPosition.Bottom ? 8 : 20;
        return axis;
    }
}
