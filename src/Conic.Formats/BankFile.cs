using Conic.Search;

namespace Conic.Formats;

/// <summary>Reads template banks: a CSV table, PyCBC's HDF5 or LIGO_LW XML, told apart by their content.</summary>
public static class BankFile
{
    /// <summary>Reads the masses and any spins, low frequencies and approximants.</summary>
    /// <param name="path">The file.</param>
    /// <param name="approximant">A model for every template, in place of any that the file names.</param>
    /// <returns>The templates in the file's order, so that an index is a template's id.</returns>
    /// <exception cref="InvalidDataException">
    /// The file is no such bank, or names an approximant that Conic lacks. The message says where and why.
    /// </exception>
    public static Template[] Read(string path, Approximant approximant = Approximant.Auto)
    {
        Template[] templates = ReadTable(path, approximant).Templates;
        return approximant == Approximant.Auto
            ? templates
            : Array.ConvertAll(templates, template => template with { Approximant = approximant });
    }

    /// <summary>Where an approximant is <paramref name="chosen"/>, the file may name ones that we lack.</summary>
    internal static BankTable ReadTable(string path, Approximant chosen)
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
