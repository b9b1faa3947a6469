using System.CommandLine;
using Conic.Cli.Commands;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary>A bank that the user named: a table of binaries, waveforms, or a bank that is already compressed.</summary>
internal sealed class BankInput
{
    private readonly Waveform[]? _tables;

    public BankInput(string path, CompressionFlags? flags = null, ParseResult? arguments = null)
    {
        Path = path;
        Compressed = FileStart.Is(path, ContainerHeader.Magic) ? SearchBank.Load(path) : null;
        Options = flags?.Read(arguments!, Compressed?.Options) ?? Compressed?.Options ?? new CompressionOptions();
        if (Compressed is not null)
        {
            Templates = [.. Compressed.Templates];
            _tables = Compressed.Waveforms[0] is TabulatedWaveform ? Compressed.Waveforms : null;
        }
        else if (WaveformFile.TryRead(path, flags?.WaveformRate(arguments!), Options.LowFrequency) is { } file)
        {
            (Templates, _tables) = file;
        }
        else
        {
            (Templates, Hashes) = BankFile.ReadTable(path, Options.Approximant);
        }

        if (_tables is not null && Options.Approximant != Approximant.Auto)
            throw new UsageException($"{path} holds waveforms of its own, so leave out --approximant.");
    }

    public string Path { get; }

    /// <summary>What the flags ask for, and for the rest what a compressed bank or the defaults say.</summary>
    public CompressionOptions Options { get; }

    public Template[] Templates { get; }

    public long[]? Hashes { get; }

    /// <summary>The stored groups, if they can serve: their gates adapt to any noise, threshold and recovery.</summary>
    public SearchBank? Serving => Compressed?.Options is { } stored
        && (stored.Method, stored.Approximant, stored.LowFrequency) == (
            Options.Method, Options.Approximant, Options.LowFrequency)
            ? Compressed
            : null;

    private SearchBank? Compressed { get; }

    /// <summary>Each template's waveform, having checked that it can be searched.</summary>
    public Waveform[] Waveforms() => Serving?.Waveforms ?? Blame.On(Path, () =>
    {
        if (_tables is not null)
            SearchBank.RequireSearchable(Templates, _tables, Options);
        return _tables ?? SearchBank.WaveformsOf(Templates, Options);
    });

    public SearchBank Compress(Terminal terminal, NoiseCurve noise, string noisePath, double? highFrequency = null)
    {
        Waveform[] waveforms = Waveforms();
        CompressionOptions options = Options with { HighFrequency = highFrequency ?? Options.HighFrequency };
        return Blame.On(noisePath, () => terminal.WithProgress(
            "Grouping", progress => SearchBank.Compress(Templates, waveforms, noise, options, progress)));
    }
}
