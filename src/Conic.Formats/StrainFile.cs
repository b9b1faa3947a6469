using Conic.Search;

namespace Conic.Formats;

/// <summary>Opens files of strain.</summary>
public static class StrainFile
{
    /// <summary>Opens an HDF5 file in the layout of the Gravitational Wave Open Science Center.</summary>
    /// <returns>A source that reads from the file on demand, and closes it when disposed.</returns>
    /// <exception cref="InvalidDataException">The file is foreign or damaged. Reads can throw it too.</exception>
    public static StrainSource Open(string path)
    {
        var file = new Hdf5File(path);
        try
        {
            return file.Guard(() => GwoscHdf5.Open(file));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
