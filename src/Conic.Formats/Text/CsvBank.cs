using Conic.Search;

namespace Conic.Formats;

/// <summary>A template bank as a text table with headings.</summary>
internal static class CsvBank
{
    private const int Absent = -1;

    private static readonly string[] InPlaneSpins = ["spin1x", "spin1y", "spin2x", "spin2y"];

    public static Template[] Read(TextTable table)
    {
        if (table.IsBlank)
            throw table.Error("the file is empty");
        if (!table.SeekHeadings(AreHeadings))
            throw table.Error("no line names the columns; a CSV bank starts with the line mass1,mass2[,spin1z,spin2z]");

        List<string> names = table.Row.ConvertAll(ParameterOf);
        int mass1 = Column("mass1"), mass2 = Column("mass2"), spin1 = Column("spin1z"), spin2 = Column("spin2z");
        int[] inPlane = [.. InPlaneSpins.Select(Column).Where(column => column != Absent)];
        if ((spin1 == Absent) != (spin2 == Absent))
            throw table.ErrorHere("there is a column for one of spin1z and spin2z; give both or neither");
        if (spin1 == Absent && names.Except(InPlaneSpins).FirstOrDefault(IsLikeSpin) is { } unknown)
            throw table.ErrorHere($"the column {Cells.Show(unknown)} is unknown; spins are called spin1z and spin2z");

        List<Template> templates = [];
        while (table.MoveNext())
        {
            string row = $"row {templates.Count}";
            table.RequireAtMost(names.Count, row);
            var template = new Template(Value(mass1, row), Value(mass2, row), Value(spin1, row), Value(spin2, row));
            if (template.FindFault() is { } fault)
                throw table.ErrorHere(fault, row);
            foreach (int column in inPlane)
            {
                if (Value(column, row) != 0)
                    throw table.ErrorHere($"{names[column]} is not 0, but only aligned spins are modelled", row);
            }

            templates.Add(template);
        }

        return templates.Count > 0 ? [.. templates] : throw table.Error("there are no templates below the headings");

        int Column(string name) => names.IndexOf(name) == names.LastIndexOf(name)
            ? names.IndexOf(name)
            : throw table.ErrorHere($"there are two columns for {name}");

        double Value(int column, string row) => column == Absent ? 0 : table.Number(column, names[column], row);
    }

    public static bool AreHeadings(List<string> cells) =>
        cells.Exists(cell => ParameterOf(cell) == "mass1") && cells.Exists(cell => ParameterOf(cell) == "mass2");

    private static bool IsLikeSpin(string name) => name.StartsWith("spin", StringComparison.Ordinal);

    private static string ParameterOf(string heading) => Cells.Name(heading) switch
    {
        "m1" => "mass1",
        "m2" => "mass2",
        "s1z" or "chi1" or "chi1z" => "spin1z",
        "s2z" or "chi2" or "chi2z" => "spin2z",
        var name => name,
    };
}
