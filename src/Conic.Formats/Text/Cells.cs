using System.Globalization;
using System.Text.RegularExpressions;

namespace Conic.Formats;

/// <summary>The syntax of one line of a table: delimiters, quotes, numbers and column names.</summary>
internal static partial class Cells
{
    /// <summary>As a delimiter, stands for any run of spaces and tabs.</summary>
    public const char Whitespace = ' ';

    /// <summary>The trimmed cells of a line, without their quotes and without empty cells at the end.</summary>
    public static List<string> Split(ReadOnlySpan<char> line, char delimiter)
    {
        ReadOnlySpan<char> delimiters = delimiter == Whitespace ? " \t" : [delimiter];
        ReadOnlySpan<char> padding = delimiter == '\t' ? " " : " \t";
        List<string> cells = [];
        while (!(line = line.TrimStart(padding)).IsEmpty && !StartsComment(line))
        {
            int quoted = QuotedLength(line), after = line[quoted..].IndexOfAny(delimiters);
            ReadOnlySpan<char> cell = after < 0 ? line : line[..(quoted + after)];
            cells.Add(cell.Trim().Trim("\"'").Trim().ToString());
            line = after < 0 ? [] : line[(cell.Length + 1)..];
        }

        while (cells is [.., ""])
            cells.RemoveAt(cells.Count - 1);
        return cells;
    }

    /// <summary>Whether the text starts with a comment mark. A spreadsheet's errors do too, but are cells.</summary>
    public static bool StartsComment(ReadOnlySpan<char> text) => text is ['#', ..] && !SpreadsheetError().IsMatch(text);

    /// <summary>Reads a number with a decimal point or comma, or an infinity or NaN as numpy writes them.</summary>
    public static bool TryParseNumber(string cell, out double value)
    {
        if (cell.EndsWith("inf", StringComparison.OrdinalIgnoreCase))
            cell += "inity";
        return double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    public static bool IsNumber(string cell) => TryParseNumber(cell, out _);

    /// <summary>Whether the first two cells that are not empty hold numbers.</summary>
    public static bool StartWithTwoNumbers(List<string> cells) =>
        cells.Where(cell => cell.Length > 0).Take(2).Count(IsNumber) == 2;

    /// <summary>A heading's letters and digits in lower case, less any unit: "Mass_1 (Msun)" is "mass1".</summary>
    public static string Name(string heading) =>
        string.Concat(heading.TakeWhile(c => c is not ('(' or '[')).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A cell as it can be shown in a one-line message.</summary>
    public static string Show(string cell) =>
        $"'{string.Concat(cell.Take(40).Select(c => char.IsControl(c) ? ' ' : c))}{(cell.Length > 40 ? "..." : "")}'";

    /// <summary>#N/A, #DIV/0!, #NAME? and their translations, or the #### of a column that was too narrow.</summary>
    [GeneratedRegex(@"^#(N/?[ADV]|[\p{Lu}/0¡¿]+[!?]|#+(?=[,;\t]))([,;\s]|$)")]
    private static partial Regex SpreadsheetError();

    /// <summary>The length of the quoted text at the start. A doubled quote reads as two such texts.</summary>
    private static int QuotedLength(ReadOnlySpan<char> line)
    {
        int length = 0;
        while (line[length..] is ['"', .. var rest] && rest.IndexOf('"') is >= 0 and var close)
            length += close + 2;
        return length;
    }
}
