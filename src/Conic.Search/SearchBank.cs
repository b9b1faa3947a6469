namespace Conic.Search;

/// <summary>
/// A bank of binaries, grouped for a search over time and phase. Immutable, and shared between threads.
/// </summary>
public sealed class SearchBank
{
    internal SearchBank(
        Template[] templates, Waveform[] waveforms, CompressionOptions options, int windowBins, Family[] families,
        double expectedSpeedUp)
    {
        (Templates, Waveforms, Options) = (Array.AsReadOnly(templates), waveforms, options);
        (WindowBins, Families, ExpectedSpeedUp) = (windowBins, families, expectedSpeedUp);
        HighestFrequency = BankWaveforms.TopFrequency(waveforms, options);
        GroupCount = families.Sum(family => family.Groups.Length);
    }

    /// <summary>The templates in the order given. A trigger's template id is an index into them.</summary>
    public IReadOnlyList<Template> Templates { get; }

    /// <summary>The search that the bank was compressed for.</summary>
    public CompressionOptions Options { get; }

    /// <summary>The number of templates, N.</summary>
    public int TemplateCount => Templates.Count;

    /// <summary>The paper's M: the number of groups, each of which has one filter.</summary>
    public int GroupCount { get; }

    /// <summary>How many times faster than by the flat method the filtering should be, in the expected noise.</summary>
    public double ExpectedSpeedUp { get; }

    /// <summary>The length of a member's filter, in samples of its family's output.</summary>
    internal int WindowBins { get; }

    internal Waveform[] Waveforms { get; }

    /// <summary>The highest frequency that any template needs.</summary>
    internal double HighestFrequency { get; }

    internal Family[] Families { get; }

    /// <summary>PyCBC's name for each template, if the source had them. Its tools match triggers by these.</summary>
    internal long[]? TemplateHashes { get; init; }

    /// <summary>Groups templates by their match under <paramref name="noise"/>, and aligns and weights them.</summary>
    /// <param name="templates">The bank, which is copied.</param>
    /// <param name="noise">The noise that is expected. A search adapts to the noise that it is given.</param>
    /// <param name="options">The search to compress for, or null for the defaults.</param>
    /// <param name="progress">Told the share done, from 0 to 1, on any thread.</param>
    /// <exception cref="ArgumentException">
    /// A template or a setting is out of range, or the noise does not cover the band. The message says which.
    /// </exception>
    public static SearchBank Compress(
        ReadOnlySpan<Template> templates, NoiseCurve noise, CompressionOptions? options = null,
        IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(noise);
        options ??= new CompressionOptions();
        options.Validate();
        return Compress(templates.ToArray(), BankWaveforms.Of(templates, options), noise, options, progress);
    }

    /// <summary>Compresses waveforms that are given as samples in time, for models that Conic lacks.</summary>
    /// <remarks>
    /// A waveform's merger is the peak of its envelope, and its scale does not matter. Its entry in
    /// <see cref="Templates"/> is the default, with no masses.
    /// </remarks>
    /// <param name="samples">The waveforms, one after another: strain as it arrives, not whitened.</param>
    /// <param name="length">The number of samples in each, from 16 to 2²³.</param>
    /// <param name="waveformRate">Their samples per second, from 256 to 65,536. The strain's may differ.</param>
    /// <param name="noise">The noise that is expected.</param>
    /// <param name="options">The search to compress for, or null for the defaults. Its approximant is unused.</param>
    /// <param name="progress">Told the share done, from 0 to 1, on any thread.</param>
    /// <exception cref="ArgumentException">
    /// A setting is out of range, or smooth tables of amplitude and phase cannot match a waveform to 0.99.
    /// </exception>
    public static SearchBank FromWaveforms(
        ReadOnlySpan<double> samples, int length, int waveformRate, NoiseCurve noise,
        CompressionOptions? options = null, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(noise);
        options ??= new CompressionOptions();
        options.Validate();
        using var tabulator = new WaveformTabulator(length, waveformRate, noise, options.LowFrequency);
        if (samples.Length % length != 0)
            throw new ArgumentException($"{samples.Length} samples are no whole number of waveforms of {length}.");

        var waveforms = new Waveform[samples.Length / length];
        for (int id = 0; id < waveforms.Length; id++)
            waveforms[id] = tabulator.Tabulate(samples.Slice(id * length, length), id);
        options = options with { Approximant = Approximant.Auto };
        return Compress(new Template[waveforms.Length], waveforms, noise, options, progress);
    }

    /// <summary>Searches the whole of <paramref name="strain"/>, and gives every trigger in order of time.</summary>
    /// <remarks>A <see cref="StrainSearch"/> takes strain in pieces, and tells what was gated and searched.</remarks>
    /// <param name="strain">The strain, which is left open. Longer templates start at a higher frequency.</param>
    /// <param name="noise">Its noise, which need not be what the bank was compressed for.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// A setting is out of range, the noise does not fit the band or the strain, or nothing is left to search.
    /// </exception>
    /// <exception cref="NotSupportedException">The FFT library that was asked for is not installed.</exception>
    public Trigger[] Search(StrainSource strain, NoiseCurve noise, SearchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(strain);
        ArgumentNullException.ThrowIfNull(noise);
        options ??= new SearchOptions();
        options.Validate();
        if (StrainCheck.FindFault(strain, options) is { } fault)
            throw new ArgumentException(fault);

        options = options with { StrainDuration = options.StrainDuration ?? strain.Duration };
        using var search = new StrainSearch(this, noise, strain.SampleRate, strain.StartTime, options);
        return [.. search.Run(strain)];
    }

    /// <summary>Reads a <c>.conic</c> file that holds a search bank.</summary>
    /// <exception cref="InvalidDataException">The file is foreign, cut, damaged or from a later version.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static SearchBank Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return SearchBankFile.Load(path);
    }

    /// <summary>Writes a <c>.conic</c> file, which appears whole or not at all.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        SearchBankFile.Save(path, this);
    }

    internal static SearchBank Compress(
        Template[] templates, Waveform[] waveforms, NoiseCurve noise, CompressionOptions options,
        IProgress<double>? progress)
    {
        BankWaveforms.RequireSearchable(templates, waveforms, options);
        return new BankCompressor(templates, waveforms, noise, options).Compress(progress);
    }

    /// <summary>The same bank, which also knows the <see cref="TemplateHashes"/> of its source.</summary>
    internal SearchBank WithHashes(long[]? hashes) =>
        new([.. Templates], Waveforms, Options, WindowBins, Families, ExpectedSpeedUp) { TemplateHashes = hashes };
}
