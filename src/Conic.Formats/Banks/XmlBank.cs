using System.Globalization;
using System.Xml;
using Conic.Search;

namespace Conic.Formats;

/// <summary>A bank as the <c>sngl_inspiral</c> table of a LIGO_LW document, which is streamed.</summary>
internal sealed class XmlBank(string path, XmlReader xml, BankRows rows)
{
    /// <summary>Real banks have about 300 bytes a template, shrink to a tenth or so, and nest three deep.</summary>
    public const int MostCharacters = 1 << 30, MostInflation = 200, MostDepth = 32, MostColumns = 1000;

    private const string Table = "sngl_inspiral";

    /// <summary>A small archive may inflate to this much, whatever the ratio.</summary>
    private const int SmallDocument = 16 << 20;

    private readonly List<string> _names = [];

    public static Template[] Read(string path, BankRows rows)
    {
        using FileStream file = InputFile.Open(path);
        if (file.Length > MostCharacters)
            throw Fault(path, $"an XML bank may have at most {MostCharacters >> 20} MiB");

        // The DOCTYPE names a remote DTD. It is skipped, so nothing is fetched and no entity is ever defined.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            MaxCharactersInDocument = Math.Clamp(MostInflation * file.Length, SmallDocument, MostCharacters),
        };
        try
        {
            using Stream content = BankKinds.Inflated(file);
            using var xml = XmlReader.Create(content, settings);
            return new XmlBank(path, xml, rows).ReadDocument();
        }
        catch (XmlException error) when (error.Message.Contains(nameof(settings.MaxCharactersInDocument)))
        {
            throw Fault(
                path, $"an XML bank may inflate at most {MostInflation}-fold, and to {MostCharacters >> 20} MiB");
        }
        catch (XmlException error)
        {
            throw Fault(path, $"the XML is cut short or damaged at line {error.LineNumber}");
        }
        catch (InvalidDataException error) when (!error.Message.StartsWith($"{path}: ", StringComparison.Ordinal))
        {
            throw Fault(path, "the gzip archive is damaged");
        }
    }

    private static InvalidDataException Fault(string path, string cause) => new($"{path}: {cause}.");

    /// <summary>The last part of a name such as <c>sngl_inspiralgroup:sngl_inspiral:table</c>.</summary>
    private string BareName() =>
        (xml.GetAttribute("Name") ?? "").ToLowerInvariant().Split(':').LastOrDefault(part => part != "table") ?? "";

    private Template[] ReadDocument()
    {
        bool inTable = false, found = false;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.Depth > MostDepth)
                throw Fault(path, $"the XML may nest at most {MostDepth} deep");

            switch (xml.LocalName)
            {
                case "Table" or "Array":
                    found |= inTable = BareName() == Table;
                    _names.Clear();
                    break;
                case "Column" when inTable:
                    _names.Add(BareName());
                    if (_names.Count > MostColumns)
                        throw Fault(path, $"a table may have at most {MostColumns} columns");
                    break;
                case "Stream" when inTable && !xml.IsEmptyElement:
                    ReadRows();
                    break;
            }
        }

        return rows.Count > 0
            ? rows.ToArray()
            : throw Fault(path, found ? $"the {Table} table has no templates" : $"this XML has no {Table} table");
    }

    private void ReadRows()
    {
        if (!_names.Contains("mass1") || !_names.Contains("mass2"))
            throw Fault(path, $"the {Table} table lacks the column mass1 or mass2");

        // By PyCBC's custom, the spare column alpha6 holds the low frequency.
        int[] slots = [.. _names.Select(name => Array.IndexOf(BankRows.Columns, name == "alpha6" ? "f_lower" : name))];
        var values = new double[BankRows.Columns.Length];
        var cells = new LigoLwStream(xml, RowFault);
        int column = 0;
        while (cells.MoveNext())
        {
            // The last row may be followed by a delimiter.
            if (cells.IsLast && column == 0 && cells.Current is "")
                break;
            if (slots[column] >= 0)
                values[slots[column]] = Number(cells.Current, _names[column]);
            if (++column < slots.Length)
                continue;

            column = 0;
            if (rows.Add(values) is { } fault)
                throw RowFault(fault);
        }

        if (column > 0)
            throw RowFault($"there are {column} values, but {slots.Length} columns");
    }

    private double Number(string cell, string name) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : cell is "" && name is not ("mass1" or "mass2") ? 0
        : throw RowFault($"{name} is {Cells.Show(cell)}, which is not a number");

    private InvalidDataException RowFault(string cause) => Fault(path, $"row {rows.Count}: {cause}");
}
