using System.Runtime.InteropServices;

namespace Conic.Interop;

/// <summary>Where an optional library may be, and what to tell a user who lacks it.</summary>
internal sealed record LibrarySearch
{
    /// <summary>The library's name in messages.</summary>
    public required string Title { get; init; }

    /// <summary>The environment variable that names its file or folder. When set, nothing else is tried.</summary>
    public required string Variable { get; init; }

    /// <summary>Its file's names on this system, the newest first.</summary>
    public required string[] Names { get; init; }

    /// <summary>Folders to try after the system's own. Those under an unset variable are null.</summary>
    public required string?[] Folders { get; init; }

    /// <summary>The commands that install it.</summary>
    public required string Installation { get; init; }

    /// <summary>The file to load when <see cref="Variable"/> names a file.</summary>
    public Func<string, string> FileFor { get; init; } = file => file;

    /// <summary>Where the active conda environment keeps libraries, or null.</summary>
    public static string? CondaFolder => Under("CONDA_PREFIX", OperatingSystem.IsWindows() ? @"Library\bin" : "lib");

    /// <summary>A folder under the one that an environment variable names, or null if it is unset.</summary>
    public static string? Under(string variable, string folder) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } root ? Path.Combine(root, folder) : null;

    /// <summary>Binds the first candidate that loads and that <paramref name="bind"/> accepts.</summary>
    public Discovery<TLibrary> Run<TLibrary>(Func<LoadedLibrary, TLibrary> bind)
        where TLibrary : class => Run(Environment.GetEnvironmentVariable(Variable), bind);

    /// <summary>The same, as if <see cref="Variable"/> were <paramref name="chosen"/>.</summary>
    public Discovery<TLibrary> Run<TLibrary>(string? chosen, Func<LoadedLibrary, TLibrary> bind)
        where TLibrary : class
    {
        List<string> refusals = [];
        foreach (string candidate in Candidates(chosen))
        {
            bool loaded = false;
            try
            {
                var library = new LoadedLibrary(NativeLibrary.Load(candidate), candidate);
                loaded = true;
                return new(bind(library), null);
            }
            catch (Exception error)
                when (error is TypeLoadException or BadImageFormatException or NotSupportedException)
            {
                if (loaded || File.Exists(candidate))
                    refusals.Add($"{candidate} cannot be used: {Cause(error, candidate)}. ");
            }
        }

        return new(null, string.IsNullOrEmpty(chosen) ? NotFound(refusals) : WrongChoice(chosen, refusals));
    }

    /// <summary>The loader's own words come last, after .NET's general advice.</summary>
    private static string Cause(Exception error, string file) =>
        error.Message.TrimEnd('.', '\n', '\r').Split('\n')[^1].Replace($"{file}: ", "", StringComparison.Ordinal);

    private IEnumerable<string> Candidates(string? chosen) =>
        string.IsNullOrEmpty(chosen) ? Names.Concat(Folders.OfType<string>().SelectMany(FilesIn))
        : Directory.Exists(chosen) ? FilesIn(chosen)
        : File.Exists(chosen) ? [FileFor(Path.GetFullPath(chosen))]
        : [];

    private IEnumerable<string> FilesIn(string folder) =>
        Names.Select(name => Path.GetFullPath(Path.Combine(folder, name)));

    private string NotFound(List<string> refusals) =>
        $"{Title} was not found. Tried {string.Join(", ", Names)} in "
        + $"{string.Join(", ", Folders.OfType<string>().Prepend("the system's library path"))}. "
        + $"{string.Concat(refusals)}Install it ({Installation}), or set {Variable} to its file or folder.";

    private string WrongChoice(string chosen, List<string> refusals)
    {
        string cause = refusals.Count > 0 ? string.Concat(refusals)
            : Directory.Exists(chosen) ? $"that folder has none of {string.Join(", ", Names)}. "
            : File.Exists(chosen) ? $"{FileFor(Path.GetFullPath(chosen))} is needed too, and is missing. "
            : "there is no such file or folder. ";
        return $"{Variable} is {chosen}, but {cause}Set it to {Title}'s file or folder, or unset it.";
    }
}
