using System.Globalization;

namespace Conic.Studies;

/// <summary>Every row of a report in one table. A row leaves empty the columns that are not its own.</summary>
internal static class ResultsCsv
{
    public static string Of(Report report)
    {
        string[] columns = Row.Columns(report.Sections.SelectMany(section => section.Rows));
        IEnumerable<string> lines =
            from section in report.Sections
            from row in section.Rows
            select Line([section.Name, .. columns.Select(column => row[column])]);
        return Line(["study", .. columns]) + string.Concat(lines);
    }

    private static string Line(object?[] cells) => string.Join(',', cells.Select(Cell)) + "\n";

    private static string Cell(object? cell) => cell switch
    {
        double number => number.ToString("G10", CultureInfo.InvariantCulture),

        // A spreadsheet would run such text as a formula.
        string text and ['=' or '+' or '-' or '@' or '\t' or '\r', ..] => Cell("'" + text),
        string text when text.AsSpan().ContainsAny(",\"\r\n") => $"\"{text.Replace("\"", "\"\"")}\"",
        _ => cell as string ?? "",
    };
}
