namespace Conic.Formats;

/// <summary>Opens a file that a user named.</summary>
internal static class InputFile
{
    /// <summary>Opens for reading, also while a spreadsheet holds the file, with errors that name the cause.</summary>
    public static FileStream Open(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path))
            throw new IOException($"{path}: this is a folder, not a file.");
        if (!File.Exists(path))
            throw new FileNotFoundException($"{path}: no such file.", path);
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }
}
