using System.Net;
using OxyPlot;

namespace Conic.Studies;

/// <summary>A plot, saved as SVG.</summary>
/// <param name="Name">Its file's name, without the ending, and unique in its report. Never a user's text.</param>
/// <param name="Title">A few words above the plot.</param>
/// <param name="Caption">What the page says below it.</param>
internal abstract record Figure(string Name, string Title, string Caption)
{
    private const int Width = 760, Height = 460;

    public string FileName => Name + ".svg";

    public string Svg()
    {
        var plot = new PlotModel
        {
            Title = Printable(Title),
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(left: 16, top: 12, right: 20, bottom: 12),
        };
        Draw(plot);

        // Some renderers ignore SVG's baseline attribute.
        var exporter = new SvgExporter { Width = Width, Height = Height, UseVerticalTextAlignmentWorkaround = true };
        exporter.TextMeasurer = new RoomyText();
        return exporter.ExportToString(plot) + "\n";
    }

    /// <summary>The plot as an element of a page, which scales with its column.</summary>
    public string InlineSvg()
    {
        // OxyPlot numbers each plot's clipping paths from 1, but a page's ids are shared by all of its plots.
        string svg = Svg().Replace("id=\"clipPath", $"id=\"{Name}-clip").Replace("url(#clipPath", $"url(#{Name}-clip");
        return $"<svg role=\"img\" aria-label=\"{WebUtility.HtmlEncode(Title)}\" viewBox=\"0 0 {Width} {Height}\""
            + svg[(svg.IndexOf("<svg", StringComparison.Ordinal) + "<svg".Length)..];
    }

    /// <summary>XML cannot hold control characters, even escaped.</summary>
    protected static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    protected abstract void Draw(PlotModel plot);

    /// <summary>OxyPlot measures text narrower than it is drawn, and would cut off the legend.</summary>
    private sealed class RoomyText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            OxySize size = base.MeasureText(text, fontFamily, fontSize, fontWeight);
            return new(1.4 * size.Width, size.Height);
        }
    }
}
