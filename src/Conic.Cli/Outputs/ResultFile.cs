using Conic.Formats;

namespace Conic.Cli;

/// <summary>A command's result: the file named by <c>-o</c>, written atomically, or else standard output.</summary>
/// <remarks>Open it before the work starts, so that a bad path fails at once.</remarks>
internal sealed class ResultFile : IDisposable
{
    private readonly AtomicFile? _file;
    private StreamWriter? _text;

    private ResultFile(Terminal terminal, string? path, string?[] inputs)
    {
        if (!IsStandardOutput(path))
            _file = AtomicFile.Create(DistinctFrom(path!, inputs));
        Stream = _file?.Stream ?? terminal.OutputStream;
        IsScreen = _file is null && terminal.OutputIsScreen;
    }

    public Stream Stream { get; }

    public bool IsScreen { get; }

    /// <summary>Whether the result is a file of its own, and no stream, pipe or device.</summary>
    public bool IsFile => _file is { IsDevice: false };

    /// <summary>The same stream, as UTF-8 text.</summary>
    public TextWriter Text => _text ??= new StreamWriter(Stream, bufferSize: 1 << 16) { NewLine = "\n" };

    /// <summary>Opens a text result, which must not be one of the command's <paramref name="inputs"/>.</summary>
    public static ResultFile Open(Terminal terminal, string? path, params string?[] inputs) =>
        new(terminal, path, inputs);

    /// <summary>Opens a result that would garble a screen.</summary>
    public static ResultFile OpenBinary(Terminal terminal, string? path, params string?[] inputs) =>
        IsStandardOutput(path) && terminal.OutputIsScreen
            ? throw new UsageException("the result is binary: name a file with -o, or redirect standard output.")
            : new(terminal, path, inputs);

    /// <summary>Returns an output's path, having checked that it is no input, nor a later release's file.</summary>
    public static string DistinctFrom(string path, params string?[] inputs)
    {
        if (path.Length == 0)
            throw new UsageException("the name of the output file is empty; give one.");

        LaterFile.Refuse(path);
        string target = RealPath.Of(path);
        StringComparison comparison =
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return inputs.Any(input => !string.IsNullOrEmpty(input) && RealPath.Of(input).Equals(target, comparison))
            ? throw new UsageException($"{path}: this is also an input; choose another name for the output.")
            : path;
    }

    /// <summary>Tries a path that is written later. A pipe is spared, since closing it would end it.</summary>
    public static void RequireWritable(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: 0 })
            AtomicFile.Create(path).Dispose();
    }

    public void Commit()
    {
        _text?.Flush();
        Stream.Flush();
        _file?.Commit();
    }

    public void Dispose() => _file?.Dispose();

    private static bool IsStandardOutput(string? path) => path is null or "-" or "/dev/stdout";
}
