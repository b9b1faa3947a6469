using Conic.Search;

namespace Conic.Formats;

/// <summary>A template bank as a text table with headings.</summary>
internal static class CsvBank
{
    private const int Absent = -1;

    public static Template[] Read(TextTable table, BankRows rows)
    {
        if (table.IsBlank)
            throw table.Error("the file is empty");
        if (!table.SeekHeadings(AreHeadings))
            throw table.Error("no line names the columns; a CSV bank starts with the line mass1,mass2[,spin1z,spin2z]");

        List<string> names = table.Row.ConvertAll(ParameterOf);
        int[] columns = Array.ConvertAll(BankRows.Columns, Column);
        int approximant = Column("approximant");
        bool hasSpins = names.Contains("spin1z");
        if (hasSpins != names.Contains("spin2z"))
            throw table.ErrorHere("there is a column for one of spin1z and spin2z; give both or neither");
        if (!hasSpins && names.Except(BankRows.Columns).FirstOrDefault(IsLikeSpin) is { } unknown)
            throw table.ErrorHere($"the column {Cells.Show(unknown)} is unknown; spins are called spin1z and spin2z");

        var values = new double[columns.Length];
        while (table.MoveNext())
        {
            string row = $"row {rows.Count}";
            table.RequireAtMost(names.Count, row);
            for (int i = 0; i < columns.Length; i++)
            {
                bool unset = columns[i] == Absent || (BankRows.Columns[i] == "f_lower" && Text(columns[i]) is "");
                values[i] = unset ? 0 : table.Number(columns[i], BankRows.Columns[i], row);
            }

            if (rows.Add(values, Text(approximant)) is { } fault)
                throw table.ErrorHere(fault, row);
        }

        return rows.Count > 0 ? rows.ToArray() : throw table.Error("there are no templates below the headings");

        int Column(string name) => names.IndexOf(name) == names.LastIndexOf(name)
            ? names.IndexOf(name)
            : throw table.ErrorHere($"there are two columns for {name}");

        string Text(int column) => table.Row.ElementAtOrDefault(column) ?? "";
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
        "flower" or "flow" => "f_lower",
        var name => name,
    };
}
