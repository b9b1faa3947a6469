using Conic.Search;

namespace Conic.Formats;

/// <summary>Reads back the table of triggers that a search wrote, however it has been saved since.</summary>
internal sealed class TriggerTableReader
{
    private const int Absent = -1;

    private static readonly string[] Parameters = ["mass1", "mass2", "spin1z", "spin2z"];

    private readonly TextTable _table;
    private readonly List<string> _names;

    private TriggerTableReader(string path)
    {
        _table = new TextTable(path);
        if (_table.IsBlank)
            throw _table.Error("the file is empty");
        if (!_table.SeekHeadings(cells => cells.Select(Cells.Name).Intersect(["endtime", "snr"]).Count() == 2))
            throw _table.Error("no line names the columns end_time, snr and template_id, as 'conic search' does");

        _names = _table.Row.ConvertAll(Cells.Name);
    }

    public static TriggerTable Read(string path)
    {
        LaterFile.Refuse(path);
        return new TriggerTableReader(path).ReadRows();
    }

    private TriggerTable ReadRows()
    {
        Column time = Find("end_time"), snr = Find("snr"), id = Find("template_id");
        Column reweighted = Find("reweighted_snr");
        Column[] parameters = [.. Parameters.Select(Find)];
        if (id.Index == Absent)
            throw _table.ErrorHere("there is no column template_id");

        bool isReweighted = reweighted.Index != Absent;
        List<SingleTrigger> triggers = [];
        Dictionary<int, Template> templates = [];
        while (_table.MoveNext())
        {
            _table.RequireAtMost(_names.Count);
            triggers.Add(new(Size(time), Whole(id), Size(snr), Size(isReweighted ? reweighted : snr)));
            if (!templates.ContainsKey(triggers[^1].TemplateId) && Has(parameters[0]))
            {
                double[] values = Array.ConvertAll(parameters, c => Has(c) ? _table.Number(c.Index, c.Name) : 0);
                templates[triggers[^1].TemplateId] = new(values[0], values[1], values[2], values[3]);
            }
        }

        return new([.. triggers], templates, isReweighted);
    }

    private Column Find(string name)
    {
        int index = _names.IndexOf(Cells.Name(name));
        return index == _names.LastIndexOf(Cells.Name(name))
            ? new(index, name)
            : throw _table.ErrorHere($"there are two columns for {name}");
    }

    private bool Has(Column column) => _table.Row.ElementAtOrDefault(column.Index) is { Length: > 0 };

    private double Size(Column column) => _table.Number(column.Index, column.Name) is var value and >= 0 and < 1e30
        ? value
        : throw Fault(column, "must be finite and not negative");

    private int Whole(Column column) => Size(column) is var value and <= int.MaxValue && double.IsInteger(value)
        ? (int)value
        : throw Fault(column, "must be a row of the bank");

    private InvalidDataException Fault(Column column, string rule) =>
        _table.ErrorHere($"{column.Name} is {Cells.Show(_table.Row[column.Index])}, but {rule}");

    private readonly record struct Column(int Index, string Name);
}
