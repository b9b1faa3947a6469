using Conic.Formats.Npy;
using Conic.Search;

namespace Conic.Formats;

/// <summary>Opens GWOSC or gwpy HDF5, GWF frames, text (also gzipped) or <c>.npy</c>, told by content.</summary>
public static class StrainFile
{
    internal const int MostFiles = 4096;

    private enum Kind
    {
        Hdf5,
        Frames,
        Npy,
        Text,
    }

    /// <summary>Opens one file. Seconds that its quality mask flags read as NaN.</summary>
    /// <returns>A source that reads from the file on demand, and closes it when disposed.</returns>
    /// <exception cref="InvalidDataException">The file is foreign or damaged. Reads can throw it too.</exception>
    public static StrainSource Open(string path, StrainFileOptions? options = null) => Open([path], options);

    /// <summary>Opens files of one detector, in any order, as one stretch. Gaps between them read as NaN.</summary>
    /// <returns>A source that reads from the files on demand, and closes them when disposed.</returns>
    /// <exception cref="InvalidDataException">
    /// A file is foreign or damaged, or two overlap or differ in rate or detector. Reads can throw it too.
    /// </exception>
    public static StrainSource Open(IReadOnlyList<string> paths, StrainFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        options ??= new StrainFileOptions();
        if (options.FindFault(paths.Count) is { } fault)
            throw new ArgumentException($"{char.ToUpperInvariant(fault[0])}{fault[1..]}.");

        List<StoredStrain> files = [];
        try
        {
            foreach (string path in paths)
                files.Add(OpenOne(new StrainOrigin(path, options)));
            return JoinedStrain.Of(files);
        }
        catch
        {
            files.ForEach(file => file.Dispose());
            throw;
        }
    }

    /// <summary>Whether a file looks like strain, and not like a bank, a noise curve or a bare array.</summary>
    internal static bool Recognises(string path)
    {
        switch (KindOf(path))
        {
            case Kind.Hdf5:
                using (var file = new Hdf5File(path))
                    return file.Guard(() => GwoscHdf5.Recognises(file) || GwpyHdf5.Recognises(file));
            case Kind.Text:
                return TextStrain.Recognises(path);
            case var kind:
                return kind == Kind.Frames;
        }
    }

    private static StoredStrain OpenOne(StrainOrigin origin) => KindOf(origin.Path) switch
    {
        Kind.Hdf5 => Owning(new Hdf5File(origin.Path), file => file.Guard(
            () => GwoscHdf5.Recognises(file) ? GwoscHdf5.Open(file, origin) : GwpyHdf5.Open(file, origin))),
        Kind.Frames => Owning(InputFile.Open(origin.Path), file => FrameStrain.Open(file, origin)),
        Kind.Npy => Owning(InputFile.Open(origin.Path), file => NpyStrain.Open(file, origin)),
        _ => Owning(ScratchFile(origin.Path), scratch => TextStrain.Open(scratch, origin)),
    };

    private static Kind KindOf(string path)
    {
        using FileStream file = InputFile.Open(path);
        if (!file.CanSeek)
            throw new InvalidDataException($"{path}: strain cannot be read from a pipe; save it to a file.");

        Span<byte> start = stackalloc byte[8];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.StartsWith(FrameIndex.Magic) ? Kind.Frames
            : start.StartsWith(NpyHeader.Magic) ? Kind.Npy
            : Hdf5File.HasSignature(file) ? Kind.Hdf5
            : Kind.Text;
    }

    /// <summary>Hands a file over to the strain that is made of it, or closes it if that fails.</summary>
    private static StoredStrain Owning<T>(T file, Func<T, StoredStrain> open)
        where T : IDisposable
    {
        try
        {
            StoredStrain strain = open(file);
            strain.File = file;
            return strain;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>A file without a name, so that nothing is left behind however the process ends.</summary>
    private static WrittenFile ScratchFile(string source)
    {
        string path = Path.GetTempFileName();
        var file = new WrittenFile(path, FileMode.Open, FileShare.Delete, $"{path} (the samples of {source})");
        File.Delete(path);
        return file;
    }
}
