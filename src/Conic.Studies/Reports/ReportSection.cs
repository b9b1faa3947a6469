namespace Conic.Studies;

/// <summary>One experiment in a report.</summary>
/// <param name="Name">Marks its rows, in the <c>study</c> column of <c>results.csv</c>.</param>
/// <param name="Heading">Its heading on the page.</param>
/// <param name="Text">What was done, in plain text.</param>
internal sealed record ReportSection(string Name, string Heading, string Text)
{
    public List<Figure> Figures { get; } = [];

    public List<Row> Rows { get; } = [];
}
