using Conic.Search;

namespace Conic.Formats;

/// <summary>Reads noise curves from text with two columns: the frequency in hertz, and the spectral density.</summary>
public static class NoiseCurveFile
{
    /// <summary>Reads an amplitude spectral density, in 1/√Hz.</summary>
    /// <exception cref="InvalidDataException">The file is no such table, or holds a PSD.</exception>
    public static NoiseCurve ReadAsd(string path) => Read(path, (f, values) => NoiseCurve.FromAsd(f, values));

    /// <summary>Reads a one-sided power spectral density, in 1/Hz.</summary>
    /// <exception cref="InvalidDataException">The file is no such table, or holds an ASD.</exception>
    public static NoiseCurve ReadPsd(string path) => Read(path, (f, values) => NoiseCurve.FromPsd(f, values));

    private static NoiseCurve Read(string path, Func<double[], double[], NoiseCurve> create)
    {
        var table = new TextTable(path);
        if (table.IsBlank)
            throw table.Error("the file is empty");
        if (!table.SeekNumbers())
            throw table.Error("no line has a frequency and a value; a noise curve is two columns of numbers");

        int width = table.Row.Count;
        (int frequencyColumn, int valueColumn) = FindColumns(table);
        List<double> frequencies = [], values = [];
        do
        {
            table.RequireAtMost(width);
            double frequency = table.Number(frequencyColumn, "the frequency");
            double value = table.Number(valueColumn, "the value");
            if (NoiseCurve.FindFault(frequencies is [.., var last] ? last : null, frequency, value) is { } fault)
                throw table.ErrorHere(fault);
            frequencies.Add(frequency);
            values.Add(value);
        }
        while (table.MoveNext());

        try
        {
            return create([.. frequencies], [.. values]);
        }
        catch (ArgumentException error)
        {
            throw table.Error(char.ToLowerInvariant(error.Message[0]) + error.Message[1..]);
        }
    }

    /// <summary>The frequency comes first, unless headings say otherwise. Wider tables need headings.</summary>
    private static (int Frequency, int Value) FindColumns(TextTable table)
    {
        List<string> names = table.RowAbove().ConvertAll(Cells.Name);
        int[] frequency = Named(name => name is "f" or "hz" || name.StartsWith("freq", StringComparison.Ordinal));
        int[] value = Named(name => name is "asd" or "psd");
        int[] filled = [.. Enumerable.Range(0, table.Row.Count).Where(column => table.Row[column].Length > 0)];
        return (filled, frequency, value) switch
        {
            ([var first, var second], [var named], _) when named == second => (second, first),
            ([var first, var second], _, _) => (first, second),
            (_, [var named], [var other]) => (named, other),
            ([_], _, _) => (0, 1),
            _ => throw table.ErrorHere($"there are {filled.Length} columns; keep only the frequency and the value, "
                + "or head them 'frequency' and 'asd' or 'psd'"),
        };

        int[] Named(Func<string, bool> matches) =>
            names.Count == table.Row.Count ? [.. Enumerable.Range(0, names.Count).Where(i => matches(names[i]))] : [];
    }
}
