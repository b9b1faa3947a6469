using Conic.Search;

namespace Conic.Native;

/// <summary>A search bank's templates as a table, which is the only one that goes in as well as out.</summary>
internal static class TemplateTable
{
    private const int Mass1 = 0, Mass2 = 1;

    // In the order of the values that Read builds a template from.
    private static readonly (string Name, Func<Template, double> Read)[] Entries =
    [
        ("mass1", template => template.Mass1),
        ("mass2", template => template.Mass2),
        ("spin1z", template => template.Spin1z),
        ("spin2z", template => template.Spin2z),
        ("f_lower", template => template.FLower),
        ("approximant", template => (int)template.Approximant),
    ];

    private static readonly Names<Func<Template, double>> Names = new("column", Entries);
    private static readonly Columns<Template> Columns = new(Entries);

    public static void Write(IReadOnlyList<Template> templates, Text columns, Pointer<double> values) =>
        Columns.Write(templates, columns, values, templates.Count);

    public static Template[] Read(Text columns, Pointer<double> values, int count)
    {
        int[] given = [.. Names.IndicesOf(columns)];
        if (!given.Contains(Mass1) || !given.Contains(Mass2) || given.Distinct().Count() < given.Length)
            throw new ArgumentException($"columns is '{columns.Value}', but must name mass1, mass2, and none twice.");
        values.RequireRows(count, given.Length, given.Length);

        var templates = new Template[count];
        double[] row = new double[Entries.Length];
        for (int id = 0; id < count; id++)
        {
            Span<double> cells = values.Slice((long)id * given.Length, given.Length);
            for (int column = 0; column < given.Length; column++)
                row[given[column]] = cells[column];
            templates[id] = new(row[0], row[1], row[2], row[3]) { FLower = row[4], Approximant = Decode(row[5], id) };
        }

        return templates;
    }

    /// <summary>The CONIC_APPROXIMANT codes are the enum's values.</summary>
    private static Approximant Decode(double code, int id) => code == (int)code && Enum.IsDefined((Approximant)code)
        ? (Approximant)code
        : throw new ArgumentException($"Template {id}: there is no approximant with the code {code}.");
}
