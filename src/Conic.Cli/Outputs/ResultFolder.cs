namespace Conic.Cli;

/// <summary>The folder that <c>-o</c> names. It is made if need be, and taken away again if it stays empty.</summary>
internal sealed class ResultFolder : IDisposable
{
    private readonly List<DirectoryInfo> _made = [];

    public ResultFolder(string path)
    {
        if (path.Length == 0)
            throw new UsageException("the name of the output folder is empty; give one with -o.");

        for (var folder = new DirectoryInfo(path); folder is { Exists: false }; folder = folder.Parent)
        {
            if (File.Exists(folder.FullName))
                throw new IOException($"{folder.FullName}: this is a file; name a folder with -o.");
            _made.Add(folder);
        }

        Directory.CreateDirectory(path);
    }

    public void Dispose()
    {
        foreach (DirectoryInfo folder in _made)
        {
            try
            {
                folder.Delete();
            }
            catch (IOException)
            {
                // It holds results.
                return;
            }
        }
    }
}
