using System.Collections;

namespace Conic.Studies;

/// <summary>One row of results, as in <c>new Row { { "scheme", name }, { "detection_rate", estimate } }</c>.</summary>
internal sealed class Row : IEnumerable<KeyValuePair<string, object?>>
{
    /// <summary>Ends the name of the column that holds another's standard error.</summary>
    public const string ErrorSuffix = "_se";

    private readonly OrderedDictionary<string, object?> _cells = [];

    /// <summary>A string, a double, or null for an empty cell.</summary>
    public object? this[string column] => _cells.GetValueOrDefault(column);

    public void Add(string column, string text) => _cells.Add(column, text);

    public void Add(string column, double? number) => _cells.Add(column, number);

    /// <summary>Adds two cells: the value, and its standard error.</summary>
    public void Add(string column, Estimate? estimate)
    {
        Add(column, estimate?.Value);
        Add(column + ErrorSuffix, estimate?.Error);
    }

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => _cells.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The columns of all these rows, in the order of their first use.</summary>
    public static string[] Columns(IEnumerable<Row> rows) =>
        [.. rows.SelectMany(row => row._cells.Keys).Distinct()];
}
