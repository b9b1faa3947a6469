using System.Text;
using Conic.Interop;

namespace Conic.Search;

/// <summary>Keeps FFTW's measurements between runs, in a file that need not exist yet.</summary>
internal sealed class WisdomFile
{
    private const int MostBytes = 16 << 20;

    private readonly string _path, _content;

    private WisdomFile(string path, string content) => (_path, _content) = (path, content);

    /// <summary>Gives FFTW what the file holds. One that it cannot use is refused, and so never overwritten.</summary>
    public static WisdomFile Load(string path)
    {
        if (!Path.Exists(path))
        {
            // Shows that the file can be written, before any time goes into measuring.
            AtomicFile.Create(path).Dispose();
            return new WisdomFile(path, "");
        }

        if (Directory.Exists(path))
            throw new IOException($"{path}: this is a folder, not a file.");

        // Devices and pipes have no length, and are not read.
        long length = new FileInfo(RealPath.Of(path)).Length;
        string content = length is > 0 and <= MostBytes ? File.ReadAllText(path) : "";
        return length <= MostBytes && FftwWisdom.TryImport(content)
            ? new WisdomFile(path, content)
            : throw new InvalidDataException(
                $"{path}: this is not wisdom of {FftwLibrary.Single.Require().Version}; name another file.");
    }

    /// <summary>Replaces the file atomically, if FFTW has learnt anything that it lacks.</summary>
    public void Save()
    {
        string wisdom = FftwWisdom.Export();
        if (!wisdom.Split('\n').Except(_content.Split('\n')).Any())
            return;

        using var file = AtomicFile.Create(_path);
        file.Stream.Write(Encoding.ASCII.GetBytes(wisdom));
        file.Commit();
    }
}
