using Conic.Formats.Npy;
using Conic.Search;
using PureHDF;

namespace Conic.Formats;

/// <summary>The user's own waveforms: the rows of a NumPy array, or one template in LIGO's HDF5 layout.</summary>
/// <param name="Templates">The parameters of each where the file gives them, and otherwise the default.</param>
/// <param name="Waveforms">Each as tables.</param>
internal sealed record WaveformFile(Template[] Templates, Waveform[] Waveforms)
{
    /// <summary>Reads waveforms, or returns null for a file of another kind.</summary>
    /// <param name="path">The file.</param>
    /// <param name="sampleRate">Samples per second, for a file that does not say.</param>
    /// <param name="lowFrequency">From where the tables must match the samples, under Advanced LIGO's noise.</param>
    public static WaveformFile? TryRead(string path, int? sampleRate, double lowFrequency = 30)
    {
        try
        {
            return BankKinds.Of(path) switch
            {
                BankKind.Npy => ReadRows(path, sampleRate ?? throw NoRate(path), lowFrequency),
                BankKind.Hdf5 => TryReadTemplate(path, sampleRate, lowFrequency),
                _ => null,
            };
        }
        catch (ArgumentException error) when (path.Length > 0)
        {
            throw new InvalidDataException($"{path}: {char.ToLowerInvariant(error.Message[0])}{error.Message[1..]}");
        }
    }

    private static InvalidDataException NoRate(string path) =>
        new($"{path}: the file does not say how fast its waveforms are sampled; give --waveform-rate.");

    private static WaveformFile ReadRows(string path, int sampleRate, double low)
    {
        using var rows = NpyReader.Open(path);
        if (rows.RowCount is 0 or > BankRows.MostTemplates)
            throw new InvalidDataException($"{path}: a bank must have 1 to {BankRows.MostTemplates} waveforms.");

        using var tabulator = new WaveformTabulator(rows.RowLength, sampleRate, DesignNoise.AdvancedLigo(), low);
        var waveforms = new Waveform[rows.RowCount];
        var row = new double[rows.RowLength];
        for (int id = 0; rows.Read<double>(row) > 0; id++)
            waveforms[id] = tabulator.Tabulate(row, id);
        return new(new Template[waveforms.Length], waveforms);
    }

    private static WaveformFile? TryReadTemplate(string path, int? sampleRate, double low)
    {
        using var file = new Hdf5File(path);
        if (file.Guard(() => file.FindDataset("template")) is not { } data)
            return null;

        // The cross polarisation is the plus one a quarter cycle on, and the search runs over phase anyway.
        ulong[] shape = file.Guard(() => data.Space.Dimensions);
        if (shape is not ([_] or [1 or 2, _]) || shape[^1] > WaveformTabulator.MostSamples)
        {
            throw file.Error(
                $"template must have the rows plus and cross, of at most {WaveformTabulator.MostSamples} samples");
        }

        int length = (int)shape[^1];
        double[] samples = file.Guard(() => file.Numbers<double>(data));
        (Template template, double? ownRate) = file.Guard(() => ReadMeta(file));
        double rate = ownRate ?? sampleRate ?? throw NoRate(path);
        if (!double.IsInteger(rate))
            throw file.Error($"the sample rate fs is {rate}, and must be a whole number");

        using var tabulator = new WaveformTabulator(length, (int)rate, DesignNoise.AdvancedLigo(), low);
        return new([template], [tabulator.Tabulate(samples.AsSpan(0, length), id: 0)]);
    }

    private static (Template Template, double? Rate) ReadMeta(Hdf5File file)
    {
        IH5Object? meta = file.Root.LinkExists("meta") ? file.Root.Get("meta") : null;
        if (Value("m1") is not { } mass1 || Value("m2") is not { } mass2)
            return (default, Value("fs"));

        var template = new Template(mass1, mass2, Value("a1") ?? 0, Value("a2") ?? 0);
        return template.FindFault() is { } fault ? throw file.Error(fault) : (template, Value("fs"));

        double? Value(string name) => meta?.AttributeExists(name) is true ? file.Number(meta, name) : null;
    }
}
