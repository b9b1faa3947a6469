using PureHDF;
using PureHDF.VOL.Native;

namespace Conic.Formats;

/// <summary>PyCBC's bank: one dataset for each parameter, at the root of an HDF5 file.</summary>
internal static class Hdf5Bank
{
    private const int LongestName = 256;

    public static BankTable Read(string path, BankRows rows)
    {
        using var file = new Hdf5File(path);
        return file.Guard(() => Read(file, rows));
    }

    private static BankTable Read(Hdf5File file, BankRows rows)
    {
        if (file.FindDataset("mass1") is not { } masses || file.FindDataset("mass2") is null)
            throw file.Error("this HDF5 file is no bank, which has the datasets mass1 and mass2 at its root");
        if (masses.Space.Dimensions is not [> 0 and <= BankRows.MostTemplates and var count])
            throw file.Error($"mass1 must be a list of 1 to {BankRows.MostTemplates} templates' masses");

        double[]?[] columns =
            Array.ConvertAll(BankRows.Columns, name => Column(name) is { } data ? file.Numbers<double>(data) : null);
        string[]? approximants = Column("approximant") is { } names ? Names(file, names) : null;
        var values = new double[columns.Length];
        for (int row = 0; row < (int)count; row++)
        {
            for (int i = 0; i < columns.Length; i++)
                values[i] = columns[i]?[row] ?? 0;
            if (rows.Add(values, approximants?[row]?.Trim('\0', ' ') ?? "") is { } fault)
                throw file.Error($"row {row}: {fault}");
        }

        return new(rows.ToArray(), Column("template_hash") is { } hashes ? file.Numbers<long>(hashes) : null);

        NativeDataset? Column(string name)
        {
            NativeDataset? data = file.FindDataset(name);
            return data is null || data.Space.Dimensions.SequenceEqual([count])
                ? data
                : throw file.Error($"{name} must have one value for each of the {count} templates");
        }
    }

    private static string[] Names(Hdf5File file, NativeDataset data) =>
        data.Type is { Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength, Size: <= LongestName }
            ? data.Read<string[]>()
            : throw file.Error($"{data.Name} must hold names of at most {LongestName} characters");
}
