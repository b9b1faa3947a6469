namespace Conic.Cli;

/// <summary>The kinds of file that the commands read and write.</summary>
internal enum FileKind
{
    Unknown,
    Array,
    ConicBank,
    Strain,
    NoiseCurve,
    TemplateBank,
    Waveforms,
    SearchBank,
    Triggers,
    Hdf5Triggers,
    Shard,
    Checkpoint,
}

/// <summary>The one name of each kind of file, and what to do with it.</summary>
internal static class FileKindWords
{
    public static string Noun(this FileKind kind) => Words(kind).Noun;

    /// <summary>The noun with its article, if it takes one.</summary>
    public static string Phrase(this FileKind kind) => kind == FileKind.Strain ? kind.Noun() : $"a {kind.Noun()}";

    public static string Use(this FileKind kind) => Words(kind).Use;

    private static (string Noun, string Use) Words(FileKind kind) => kind switch
    {
        FileKind.Array => ("NumPy array", "'conic compress --scheme' makes a conic bank from an array of templates."),
        FileKind.ConicBank => ("conic bank", "Give it to 'conic evaluate' or 'conic detect', as the first argument."),
        FileKind.Strain => ("strain", "Give it to 'conic search', as the first argument."),
        FileKind.NoiseCurve => ("noise curve", "Give it with --asd or --psd."),
        FileKind.TemplateBank => ("template bank", "Give it to 'conic search' with --bank."),
        FileKind.Waveforms => ("waveform", "Give it to 'conic search' with --bank."),
        FileKind.SearchBank => ("search bank", "Give it to 'conic search' with --bank."),
        FileKind.Triggers => ("table of triggers", "Give it to 'conic coincide'."),
        FileKind.Hdf5Triggers => ("file of HDF5 triggers", "For 'conic coincide', search or merge with -o NAME.csv."),
        FileKind.Shard => ("shard", "'conic merge' joins the shards of a search into triggers."),
        FileKind.Checkpoint => ("checkpoint", "Run its 'conic search' again to finish it."),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
