using Conic.Search;

namespace Conic.Formats;

/// <summary>Reads template banks.</summary>
public static class BankFile
{
    /// <summary>Reads a CSV table with the columns <c>mass1,mass2</c> and, optionally, <c>spin1z,spin2z</c>.</summary>
    /// <returns>The templates in the file's order, so that an index is a template's id.</returns>
    /// <exception cref="InvalidDataException">The file is no such table. The message says where and why.</exception>
    public static Template[] Read(string path) => CsvBank.Read(new TextTable(path));
}
