using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary>A template bank, waveforms or a search bank that the user named, checked and ready to compress.</summary>
internal sealed class BankInput
{
    private readonly SearchBank? _stored;
    private readonly Template[] _templates;
    private readonly Waveform[] _waveforms;

    /// <param name="path">The file.</param>
    /// <param name="settle">Gives the settings in force, from those of a search bank or else the defaults.</param>
    /// <param name="waveformRate">The sample rate of waveforms, if the user gave one.</param>
    public BankInput(string path, Func<CompressionOptions, CompressionOptions> settle, int? waveformRate)
    {
        Path = path;
        _stored = FileKinds.IsConicFile(path) ? SearchBank.Load(path) : null;
        Options = settle(_stored?.Options ?? new CompressionOptions());

        Waveform[]? own = null;
        if (_stored is not null)
        {
            (_templates, Hashes) = ([.. _stored.Templates], _stored.TemplateHashes);
            own = _stored.Waveforms[0] is TabulatedWaveform ? _stored.Waveforms : null;
        }
        else if (waveformRate is null && FileKinds.IsArray(path))
        {
            throw Blame.Fault(path, "a NumPy array is taken as waveforms, so give their rate with --waveform-rate.");
        }
        else if (WaveformFile.TryRead(path, waveformRate, Options.LowFrequency) is { } file)
        {
            (_templates, own) = file;
        }
        else
        {
            (_templates, Hashes) = BankFile.ReadTable(path, Options.Approximant);
        }

        if (own is not null && Options.Approximant != Approximant.Auto)
            throw new UsageException($"{path} holds waveforms of its own, so leave out --approximant.");
        if (own is null && waveformRate is not null)
            throw new UsageException($"{path} holds no waveforms, so leave out --waveform-rate.");
        _waveforms = StoredWaveformsServe ? _stored!.Waveforms : Blame.On(path, () => Searchable(own));
    }

    public string Path { get; }

    public CompressionOptions Options { get; }

    public long[]? Hashes { get; }

    private bool StoredWaveformsServe => _stored?.Options is { } stored
        && stored.Approximant == Options.Approximant && stored.LowFrequency == Options.LowFrequency;

    /// <summary>The settings for strain that holds nothing above <paramref name="ceiling"/> hertz.</summary>
    public CompressionOptions OptionsBelow(double ceiling) =>
        Options with { HighFrequency = Math.Min(Options.HighFrequency, ceiling) };

    /// <summary>The stored groups, if they can serve: their gates adapt to any noise, threshold and recovery.</summary>
    public SearchBank? ServingBelow(double ceiling) =>
        StoredWaveformsServe && _stored!.Options.Method == Options.Method
            && Math.Min(_stored.Options.HighFrequency, ceiling) == Math.Min(Options.HighFrequency, ceiling)
            ? _stored
            : null;

    public SearchBank Compress(CompressionOptions options, NoiseCurve noise, string noisePath, Terminal terminal) =>
        Blame.On(noisePath, () => terminal.WithProgress(
            "Compressing", progress => SearchBank.Compress(_templates, _waveforms, noise, options, progress)))
            .WithHashes(Hashes);

    private Waveform[] Searchable(Waveform[]? own)
    {
        if (own is null)
            return BankWaveforms.Of(_templates, Options);

        BankWaveforms.RequireSearchable(_templates, own, Options);
        return own;
    }
}
