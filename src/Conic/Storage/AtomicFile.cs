using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;

namespace Conic;

/// <summary>A file that appears whole or not at all: it is written beside its target, then renamed.</summary>
/// <remarks>A device or a pipe, such as <c>/dev/stdout</c>, is written to and never replaced.</remarks>
internal sealed class AtomicFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private static readonly ConcurrentDictionary<string, bool> Unfinished = new();

    private readonly FileStream? _device;
    private readonly FileStream? _temporary;
    private readonly string _target;

    private AtomicFile(string path, bool seekable)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new IOException($"{path}: this names a folder; give the name of a file to write.");

        _target = RealPath.Of(path);
        try
        {
            _device = OpenIfDevice(path);
            if (_device is null)
                _temporary = CreateTemporary(Path.GetDirectoryName(_target)!, path);
            else if (seekable)
                _temporary = CreateTemporary(Path.GetTempPath(), path);
        }
        catch (DirectoryNotFoundException error)
        {
            throw new DirectoryNotFoundException(
                $"{path}: cannot be written, because the folder {Path.GetDirectoryName(_target)} does not exist.",
                error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"{path}: no permission to write there.", error);
        }
        catch (FileNotFoundException error)
        {
            throw new IOException($"{path}: no file can be made there.", error);
        }

        Stream = new BufferedStream(_temporary ?? _device!, BufferBytes);
    }

    /// <summary>Where to write the content. Leave it open: <see cref="Commit"/> closes it.</summary>
    public Stream Stream { get; }

    /// <summary>Whether the target is a device or a pipe.</summary>
    public bool IsDevice => _device is not null;

    /// <summary>Starts a file that will take the place of <paramref name="path"/>.</summary>
    public static AtomicFile Create(string path) => new(path, seekable: false);

    /// <summary>Starts a file whose stream can seek and be read back, even where the target is a pipe.</summary>
    public static AtomicFile CreateSeekable(string path) => new(path, seekable: true);

    /// <summary>Deletes this process's uncommitted files, for a signal handler to call before it ends.</summary>
    public static void DeleteUnfinished()
    {
        foreach (string path in Unfinished.Keys)
            File.Delete(path);
    }

    /// <summary>Deletes the temporary files that killed processes left for a target. Live ones are locked.</summary>
    public static void DeleteAbandoned(string path)
    {
        string target = RealPath.Of(path), prefix = $".{ShortName(target)}.";
        foreach (string file in Directory.EnumerateFiles(Path.GetDirectoryName(target)!, ".*.tmp"))
        {
            string name = Path.GetFileNameWithoutExtension(file);
            if (!name.StartsWith(prefix, StringComparison.Ordinal)
                || !Guid.TryParseExact(name[prefix.Length..], "N", out _) || Unfinished.ContainsKey(file))
                continue;

            try
            {
                File.OpenHandle(file, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
                File.Delete(file);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is in use, gone already, or someone else's.
            }
        }
    }

    /// <summary>A file's name, or if that is long, a short one that stands for it alone.</summary>
    public static string ShortName(string path)
    {
        const int Longest = 48;
        string name = Path.GetFileName(path);
        return name.Length <= Longest ? name
            : $"{name[..Longest]}{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(name)):x16}";
    }

    /// <summary>Flushes the content to disk and puts it in the target's place.</summary>
    public void Commit()
    {
        Stream.Flush();
        if (_device is null)
        {
            _temporary!.Flush(flushToDisk: true);
            _temporary.Dispose();
            if (!OperatingSystem.IsWindows() && File.Exists(_target))
                File.SetUnixFileMode(_temporary.Name, File.GetUnixFileMode(_target));
            File.Move(_temporary.Name, _target, overwrite: true);
            return;
        }

        _temporary?.Seek(0, SeekOrigin.Begin);
        _temporary?.CopyTo(_device);
    }

    /// <summary>Discards whatever was not committed. It writes nothing, so a full disk cannot fail it.</summary>
    public void Dispose()
    {
        _device?.Dispose();
        _temporary?.Dispose();
        if (_temporary is not null && Unfinished.TryRemove(_temporary.Name, out _))
            File.Delete(_temporary.Name);
    }

    private WrittenFile CreateTemporary(string folder, string shownName)
    {
        // The system's errors, such as a full disk, name this file, so let it show which target is meant.
        string path = Path.Combine(folder, $".{ShortName(_target)}.{Guid.NewGuid():N}.tmp");
        var stream = new WrittenFile(path, FileMode.CreateNew, FileShare.Delete, shownName);
        Unfinished[stream.Name] = true;
        return stream;
    }

    private static FileStream? OpenIfDevice(string path)
    {
        bool isDevice = IsDevicePath(Path.GetFullPath(path)) || IsDevicePath(RealPath.Of(path));
        if (!isDevice && !File.Exists(path))
            return null;

        // .NET does not tell a file's type, but a named pipe gives itself away by being unable to seek.
        var stream = new FileStream(
            path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (!stream.CanSeek)
            return stream;
        if (isDevice)
        {
            stream.Seek(0, SeekOrigin.End);
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static bool IsDevicePath(string path) =>
        Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/proc/self/fd";
}
