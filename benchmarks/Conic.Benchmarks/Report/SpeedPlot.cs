using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Conic.Benchmarks;

/// <summary>The speed of the batch product against the number of segments.</summary>
internal static class SpeedPlot
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly (string Method, string Colour, MarkerType Marker)[] Curves =
    [
        (Methods.Conic, "#0072B2", MarkerType.Circle),
        (Methods.Conic16Bit, "#56B4E9", MarkerType.Circle),
        (Methods.OpenBlas, "#009E73", MarkerType.Square),
        (Methods.MklPacked, "#D55E00", MarkerType.Diamond),
        (Methods.Mkl, "#E69F00", MarkerType.Triangle),
    ];

    public static string Svg(Results results)
    {
        Problem problem = Problem.Round;
        var plot = new PlotModel
        {
            Title = $"{problem.Rows} conic templates of length {problem.Length}, on one core",
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Axes =
            {
                new SegmentAxis { Position = AxisPosition.Bottom, Title = "Segments in a call", AxisTitleDistance = 8 },
                new LinearAxis
                {
                    Title = "GFLOP/s",
                    AxisTitleDistance = 20,
                    Minimum = 0,
                    MaximumPadding = 0.06,
                    MinorTickSize = 0,
                    MajorGridlineStyle = LineStyle.Solid,
                    MajorGridlineColor = OxyColors.Gainsboro,
                },
            },
            Padding = new OxyThickness(left: 16, top: 12, right: 12, bottom: 12),
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.RightTop,
                    LegendLineSpacing = 8,
                    LegendPadding = 32,
                    LegendMargin = 0,
                },
            },
        };

        if (Speed(Methods.FmaPeak, Problem.MostSegments) is { } peak)
        {
            plot.Series.Add(new LineSeries
            {
                Title = Methods.FmaPeak,
                Color = OxyColors.DimGray,
                LineStyle = LineStyle.Dash,
                Points = { new(1, peak), new(Problem.MostSegments, peak) },
            });
        }

        foreach (var (method, colour, marker) in Curves.Where(curve => Speed(curve.Method, 1) is not null))
        {
            var line = new LineSeries { Title = method, Color = OxyColor.Parse(colour), MarkerType = marker };
            (line.MarkerFill, line.MarkerSize) = (line.Color, 4);
            foreach (int count in ProductWorkloads.SegmentCounts)
                line.Points.Add(new(count, Speed(method, count) ?? double.NaN));
            plot.Series.Add(line);
        }

        // Some renderers ignore SVG's baseline attribute.
        var exporter = new SvgExporter { Width = 760, Height = 420, UseVerticalTextAlignmentWorkaround = true };
        return exporter.ExportToString(plot) + "\n";

        double? Speed(string method, int segments) =>
            problem.Flops(segments) / results.Nanoseconds(ProductWorkloads.Work(problem, segments), method);
    }

    /// <summary>Has its ticks at the counts that were measured.</summary>
    private sealed class SegmentAxis : LogarithmicAxis
    {
        public SegmentAxis() => (Minimum, Maximum) = (0.85, Problem.MostSegments / 0.85);

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            majorLabelValues = majorTickValues = [.. ProductWorkloads.SegmentCounts.Select(count => (double)count)];
            minorTickValues = [];
        }
    }
}
