using OxyPlot;

namespace Conic.Studies;

/// <summary>A plot, saved as SVG.</summary>
/// <param name="Name">Its file's name, without the ending. Never a user's text.</param>
/// <param name="Title">A few words above the plot.</param>
/// <param name="Caption">What the page says below it.</param>
internal abstract record Figure(string Name, string Title, string Caption)
{
    public string FileName => Name + ".svg";

    public string Svg()
    {
        var plot = new PlotModel
        {
            Title = Printable(Title),
            TitleFontSize = 15,

            // OxyPlot knows the widths of this font's letters, and takes a list of fonts for Times.
            DefaultFont = "Helvetica",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(left: 16, top: 12, right: 32, bottom: 12),
        };
        Draw(plot);

        // Some renderers ignore SVG's baseline attribute.
        var exporter = new SvgExporter { Width = 760, Height = 460, UseVerticalTextAlignmentWorkaround = true };
        return exporter.ExportToString(plot) + "\n";
    }

    /// <summary>XML cannot hold control characters, even escaped.</summary>
    protected static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    protected abstract void Draw(PlotModel plot);
}
