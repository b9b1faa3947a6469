namespace Conic.Formats;

/// <summary>A cursor over a table of numbers in a text file. Its errors name the file and the line.</summary>
internal sealed class TextTable(string path)
{
    // Semicolons and tabs come before commas, which beside them are decimal marks.
    private const string Delimiters = ";\t|, ";

    // Titles and comments are short, and a foreign file should be refused quickly.
    private const int LongestPreamble = 10_000;

    private readonly string[] _lines = TextFile.ReadLines(path);
    private int _line = -1;
    private char _delimiter;
    private (char Mark, int Line)? _decimals;

    /// <summary>The cells of the current line.</summary>
    public List<string> Row { get; private set; } = [];

    /// <summary>The number of the current line, from 1 as editors count.</summary>
    public int LineNumber => _line + 1;

    /// <summary>Whether the file has nothing but white space.</summary>
    public bool IsBlank => _lines.All(string.IsNullOrWhiteSpace);

    /// <summary>Moves to the first row of numbers, in a table that need not have headings.</summary>
    public bool SeekNumbers()
    {
        if (!Preamble().Any(line => !IsComment(_lines[line]) && TryMoveTo(line, Cells.StartWithTwoNumbers)))
            return false;

        // A line just above with the table's shape and a number in it is a damaged row, not a title.
        List<string> above = _line > 0 ? CellsOf(_line - 1) : [];
        if (above.Count == Row.Count && above.Exists(Cells.IsNumber))
            (_line, Row) = (_line - 1, above);
        return true;
    }

    /// <summary>Moves to the headings, which may stand behind a comment mark, as numpy writes them.</summary>
    /// <remarks>Titles can mention the columns too, so the last plain line before the numbers wins.</remarks>
    public bool SeekHeadings(Func<List<string>, bool> accept)
    {
        int best = -1;
        foreach (int line in Preamble())
        {
            if (TryMoveTo(line, accept))
                best = best < 0 || IsComment(_lines[best]) || !IsComment(_lines[line]) ? line : best;
            else if (best >= 0 && !IsComment(_lines[line]) && TryMoveTo(line, Cells.StartWithTwoNumbers))
                break;
        }

        return best >= 0 && TryMoveTo(best, accept);
    }

    /// <summary>Moves to the next line that is neither empty nor a comment.</summary>
    public bool MoveNext()
    {
        while (++_line < _lines.Length)
        {
            Row = CellsOf(_line);
            if (Row.Count > 0)
                return true;
        }

        return false;
    }

    /// <summary>The cells of the nearest line above that has any, which may be headings.</summary>
    public List<string> RowAbove() => _lines.Take(_line).Reverse()
        .Select(line => Cells.Split(Uncommented(line), _delimiter)).FirstOrDefault(cells => cells.Count > 0) ?? [];

    /// <summary>Refuses a row wider than the table, as decimal commas between commas would make it.</summary>
    public void RequireAtMost(int columns, string? subject = null)
    {
        if (Row.Count > columns)
        {
            string hint = _delimiter == ',' ? "; with decimal commas, separate the columns by semicolons" : "";
            throw ErrorHere($"there are {Row.Count} values, but {columns} columns{hint}", subject);
        }
    }

    /// <summary>The number in a column of the current row, which errors call <paramref name="name"/>.</summary>
    public double Number(int column, string name, string? subject = null)
    {
        string cell = column < Row.Count ? Row[column] : "";
        if (cell.Length == 0)
            throw ErrorHere($"{name} is missing", subject);
        if (!Cells.TryParseNumber(cell, out double value))
            throw ErrorHere($"{name} is {Cells.Show(cell)}, which is not a number", subject);

        // A file with both marks may be grouping thousands with one of them.
        if (cell.AsSpan().IndexOfAny('.', ',') is >= 0 and var at)
        {
            _decimals ??= (cell[at], LineNumber);
            if (_decimals is var (mark, line) && mark != cell[at])
            {
                throw ErrorHere($"{name} is {Cells.Show(cell)}, but line {line} has '{mark}' as its decimal mark; "
                    + "use one mark throughout, and no thousands separators", subject);
            }
        }

        return value;
    }

    public InvalidDataException Error(string cause) => new($"{path}: {cause.TrimEnd('.')}.");

    /// <summary>An error in the current line, which holds <paramref name="subject"/>.</summary>
    public InvalidDataException ErrorHere(string cause, string? subject = null) =>
        Error(subject is null ? $"line {LineNumber}: {cause}" : $"{subject} (line {LineNumber}): {cause}");

    private static bool IsComment(string line) =>
        line.AsSpan().TrimStart() is var text && (text is ['%', ..] || Cells.StartsComment(text));

    private static ReadOnlySpan<char> Uncommented(string line) =>
        IsComment(line) ? line.AsSpan().TrimStart("#% \t") : line;

    private List<string> CellsOf(int line) => IsComment(_lines[line]) ? [] : Cells.Split(_lines[line], _delimiter);

    private IEnumerable<int> Preamble() => Enumerable.Range(0, Math.Min(_lines.Length, LongestPreamble));

    private bool TryMoveTo(int line, Func<List<string>, bool> accept)
    {
        foreach (char delimiter in Delimiters)
        {
            (_line, _delimiter, Row) = (line, delimiter, Cells.Split(Uncommented(_lines[line]), delimiter));
            if (accept(Row))
                return true;
        }

        return false;
    }
}
