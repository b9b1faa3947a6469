using Conic.Search;

namespace Conic.Formats;

/// <summary>Reads template banks: a CSV table, PyCBC's HDF5 or LIGO_LW XML, told apart by their content.</summary>
public static class BankFile
{
    /// <summary>Reads the masses and any spins, low frequencies and approximants.</summary>
    /// <returns>The templates in the file's order, so that an index is a template's id.</returns>
    /// <exception cref="InvalidDataException">
    /// The file is no such bank, or names an approximant that Conic lacks. The message says where and why.
    /// </exception>
    public static Template[] Read(string path) => ReadTable(path, chosen: null).Templates;

    /// <summary>Reads a bank, and gives every template this approximant in place of any that the file names.</summary>
    /// <exception cref="InvalidDataException">The file is no such bank. The message says where and why.</exception>
    public static Template[] Read(string path, Approximant approximant) => Array.ConvertAll(
        ReadTable(path, approximant).Templates, template => template with { Approximant = approximant });

    /// <summary>Where an approximant is <paramref name="chosen"/>, the file may name ones that we lack.</summary>
    internal static BankTable ReadTable(string path, Approximant? chosen)
    {
        var rows = new BankRows(chosen);
        return BankKinds.Of(path) switch
        {
            BankKind.Hdf5 => Hdf5Bank.Read(path, rows),
            BankKind.Xml => new(XmlBank.Read(path, rows)),
            BankKind.Npy => throw new InvalidDataException(
                $"{path}: this is a NumPy array, which can hold waveforms but no table of templates."),
            _ => new(CsvBank.Read(new TextTable(path), rows)),
        };
    }
}
