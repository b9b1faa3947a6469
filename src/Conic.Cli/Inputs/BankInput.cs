using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary>A bank of binaries that the user named: a table of templates, or one that is already compressed.</summary>
internal sealed class BankInput
{
    private readonly string _path;

    public BankInput(string path)
    {
        _path = path;
        Compressed = FileStart.Is(path, ContainerHeader.Magic) ? SearchBank.Load(path) : null;
        Templates = Compressed is null ? BankFile.Read(path) : [.. Compressed.Templates];
    }

    public SearchBank? Compressed { get; }

    public Template[] Templates { get; }

    /// <summary>The stored groups, if they can serve: their gates adapt to any noise, threshold and recovery.</summary>
    public SearchBank? Serving(CompressionOptions wanted) =>
        Compressed?.Options is { } stored && (stored.Method, stored.Approximant, stored.LowFrequency)
            == (wanted.Method, wanted.Approximant, wanted.LowFrequency) ? Compressed : null;

    public void RequireSearchable(CompressionOptions options)
    {
        if (Serving(options) is null)
            Blame.On(_path, () => SearchBank.WaveformsOf(Templates, options));
    }

    public SearchBank Compress(Terminal terminal, NoiseCurve noise, string noisePath, CompressionOptions options)
    {
        RequireSearchable(options);
        return Blame.On(noisePath, () =>
            terminal.WithProgress("Grouping", progress => SearchBank.Compress(Templates, noise, options, progress)));
    }
}
