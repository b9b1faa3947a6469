using Conic.Formats;
using Conic.Formats.Npy;
using Conic.Search;

namespace Conic.Cli;

/// <summary>Tells a file's kind by its content. A pipe is left unread, for its reader.</summary>
internal static class FileKinds
{
    /// <summary>The kind that the file sets out to be, although it may be damaged further on.</summary>
    /// <exception cref="InvalidDataException">Its start is damaged, or a later release wrote it.</exception>
    public static FileKind Of(string path)
    {
        LaterFile.Refuse(path);
        return !HasContent(path) ? FileKind.Unknown
            : IsConicFile(path) ? OfConicFile(path)
            : IsArray(path) ? FileKind.Array
            : StartsWith(path, ShardReader.Magic) ? FileKind.Shard
            : StartsWith(path, Checkpoint.Magic) ? FileKind.Checkpoint
            : StrainFile.Recognises(path) ? FileKind.Strain
            : BankKinds.Of(path) switch
            {
                BankKind.Hdf5 => OfHdf5(path),
                BankKind.Xml => FileKind.TemplateBank,
                _ => OfText(path),
            };
    }

    /// <summary>The same, but unknown wherever there is doubt.</summary>
    public static FileKind Guess(string path)
    {
        try
        {
            // Any table of numbers starts as a noise curve does.
            FileKind kind = Of(path);
            if (kind == FileKind.NoiseCurve)
                ReadNoise(path);
            return kind;
        }
        catch (InvalidDataException)
        {
            return FileKind.Unknown;
        }
    }

    public static bool IsConicFile(string path) => StartsWith(path, ContainerHeader.Magic);

    public static bool IsArray(string path) => StartsWith(path, NpyHeader.Magic);

    /// <summary>The size of the values tells an ASD from a PSD. Other faults are the same for both readers.</summary>
    public static (NoiseCurve Curve, bool IsPsd) ReadNoise(string path)
    {
        try
        {
            return (NoiseCurveFile.ReadPsd(path), true);
        }
        catch (InvalidDataException)
        {
            return (NoiseCurveFile.ReadAsd(path), false);
        }
    }

    private static bool HasContent(string path) => new FileInfo(RealPath.Of(path)) is { Exists: true, Length: > 0 };

    private static bool StartsWith(string path, ReadOnlySpan<byte> magic) =>
        magic.SequenceEqual(FileHead.Read(path, magic.Length));

    private static FileKind OfConicFile(string path)
    {
        using var container = new ContainerReader(path);
        return container.Kind == SearchBankFile.Kind ? FileKind.SearchBank : FileKind.ConicBank;
    }

    private static FileKind OfHdf5(string path)
    {
        using var file = new Hdf5File(path);
        return file.Guard(() =>
            file.Root.AttributeExists("conic_version") ? FileKind.Hdf5Triggers
            : file.Root.LinkExists("template") ? FileKind.Waveforms
            : file.Root.LinkExists("mass1") ? FileKind.TemplateBank
            : FileKind.Unknown);
    }

    private static FileKind OfText(string path)
    {
        TextTable table;
        try
        {
            table = new TextTable(path);
        }
        catch (InvalidDataException)
        {
            return FileKind.Unknown;
        }

        // Triggers have a bank's columns too.
        return table.SeekHeadings(cells => cells.Exists(cell => Cells.Name(cell) == "endtime")) ? FileKind.Triggers
            : table.SeekHeadings(CsvBank.AreHeadings) ? FileKind.TemplateBank
            : table.SeekNumbers() ? FileKind.NoiseCurve
            : FileKind.Unknown;
    }
}
