using System.Globalization;
using static System.Net.WebUtility;

namespace Conic.Studies;

/// <summary>A report's HTML page. It has no script, and loads nothing but plots that lie beside it.</summary>
internal static class ReportPage
{
    /// <summary>A longer table starts folded.</summary>
    private const int MostOpenRows = 30;

    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 82rem; margin: 2rem auto; padding: 0 1em; }
        p { max-width: 50rem; }
        .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(34rem, 100%), 1fr)); gap: 1rem; }
        figure { margin: 0; }
        img, figure > svg { max-width: 100%; height: auto; }
        figcaption, table { font-size: 0.875rem; }
        details { margin-top: 1rem; overflow-x: auto; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: 0.2rem 0.6rem; text-align: right; border-bottom: 1px solid #ddd; }
        td { white-space: nowrap; }
        """;

    /// <summary>The page of a study's folder, which links to the table and the plots.</summary>
    public static string Of(Report report) => Page(
        report,
        $"<p>The tables are in <a href=\"{Report.TableName}\">{Report.TableName}</a>. ± marks one standard error.</p>",
        figure => $"<img src=\"{Uri.EscapeDataString(figure.FileName)}\" alt=\"{HtmlEncode(figure.Title)}\">");

    /// <summary>A page with its plots inside it.</summary>
    public static string SelfContained(Report report) => Page(report, "", figure => figure.InlineSvg());

    private static string Page(Report report, string preface, Func<Figure, string> picture) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{HtmlEncode(report.Title)}</title>
        <style>
        {Style}
        </style>
        <h1>{HtmlEncode(report.Title)}</h1>
        {preface}
        {string.Concat(report.Sections.Select(section => Section(section, picture)))}</html>

        """;

    private static string Section(ReportSection section, Func<Figure, string> picture) => $"""
        <h2>{HtmlEncode(section.Heading)}</h2>
        <p>{HtmlEncode(section.Text)}</p>
        <div class="figures">
        {string.Concat(section.Figures.Select(figure => Figure(picture(figure), figure.Caption)))}</div>
        {(section.Rows.Count > 0 ? Table(section.Rows) : "")}

        """;

    private static string Figure(string picture, string caption) =>
        $"<figure>{picture}<figcaption>{HtmlEncode(caption)}</figcaption></figure>\n";

    private static string Table(List<Row> rows)
    {
        string[] columns =
            [.. Row.Columns(rows).Where(column => !column.EndsWith(Row.ErrorSuffix, StringComparison.Ordinal))];
        return $"<details{(rows.Count <= MostOpenRows ? " open" : "")}><summary>Table</summary><table>\n"
            + Line("th", columns.Select(column => column.Replace('_', ' ')))
            + string.Concat(rows.Select(row => Line("td", columns.Select(column => Cell(row, column)))))
            + "</table></details>";
    }

    private static string Line(string tag, IEnumerable<string> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{HtmlEncode(cell)}</{tag}>"))}</tr>\n";

    private static string Cell(Row row, string column) => (row[column], row[column + Row.ErrorSuffix]) switch
    {
        (double value, double error) => string.Create(CultureInfo.InvariantCulture, $"{value:F4} ± {error:F4}"),
        (double value, _) => value.ToString(Math.Abs(value) < 1000 ? "G4" : "F0", CultureInfo.InvariantCulture),
        var (text, _) => text as string ?? "",
    };
}
