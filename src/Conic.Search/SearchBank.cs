namespace Conic.Search;

/// <summary>
/// A bank of binaries, grouped for a search over time and phase. Immutable, and shared between threads.
/// </summary>
public sealed partial class SearchBank
{
    internal SearchBank(
        Template[] templates, Waveform[] waveforms, CompressionOptions options, int windowBins, Family[] families,
        double expectedSpeedUp)
    {
        (Templates, Waveforms, Options, WindowBins, Families) = (templates, waveforms, options, windowBins, families);
        ExpectedSpeedUp = expectedSpeedUp;
        HighestFrequency = TopFrequency(waveforms, options);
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

    /// <summary>Groups templates by their match under <paramref name="noise"/>, and aligns and weights them.</summary>
    /// <param name="templates">The bank.</param>
    /// <param name="noise">The noise that is expected. A search adapts to the noise that it is given.</param>
    /// <param name="options">The search to compress for, or null for the defaults.</param>
    /// <param name="progress">Told the share done, from 0 to 1, on any thread.</param>
    /// <exception cref="ArgumentException">A template or a setting is out of range. The message names it.</exception>
    public static SearchBank Compress(
        ReadOnlySpan<Template> templates, NoiseCurve noise, CompressionOptions? options = null,
        IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(noise);
        options ??= new CompressionOptions();
        options.Validate();
        return Compress(templates.ToArray(), WaveformsOf(templates, options), noise, options, progress);
    }

    /// <summary>Searches the whole of <paramref name="strain"/>, and gives every trigger in order of time.</summary>
    /// <remarks>A <see cref="StrainSearch"/> takes strain in pieces, and also tells what was gated and searched.</remarks>
    /// <param name="strain">The strain. Templates that are longer than it start at a higher frequency.</param>
    /// <param name="noise">Its noise, which need not be what the bank was compressed for.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <exception cref="ArgumentException">A setting is out of range, or the gaps leave nothing to search.</exception>
    public Trigger[] Search(StrainSource strain, NoiseCurve noise, SearchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(strain);
        options ??= new SearchOptions();
        options = options with { StrainDuration = options.StrainDuration ?? strain.Duration };
        using var search = new StrainSearch(this, noise, strain.SampleRate, strain.StartTime, options);
        return [.. search.Run(strain)];
    }

    /// <summary>Reads a <c>.conic</c> file that holds a search bank.</summary>
    /// <exception cref="InvalidDataException">The file is foreign, cut, damaged or from a later version.</exception>
    public static SearchBank Load(string path) => SearchBankFile.Load(path);

    /// <summary>Writes a <c>.conic</c> file, which appears whole or not at all.</summary>
    public void Save(string path) => SearchBankFile.Save(path, this);

    internal static SearchBank Compress(
        Template[] templates, Waveform[] waveforms, NoiseCurve noise, CompressionOptions options,
        IProgress<double>? progress)
    {
        RequireSearchable(templates, waveforms, options);
        return new BankCompressor(templates, waveforms, noise, options).Compress(progress);
    }

    /// <summary>Each template's waveform, having checked that it can be searched with these settings.</summary>
    internal static Waveform[] WaveformsOf(ReadOnlySpan<Template> templates, CompressionOptions options)
    {
        var waveforms = new Waveform[templates.Length];
        for (int id = 0; id < templates.Length; id++)
        {
            Template template = templates[id];
            Waveform whole = template.FindFault() is { } fault
                ? throw Refusal(id, template, fault)
                : Waveform.Of(template, options.Approximant);
            waveforms[id] = template.FLower > options.LowFrequency
                ? new LateStart(whole, template.FLower) : whole;
        }

        RequireSearchable(templates, waveforms, options);
        return waveforms;
    }

    internal static void RequireSearchable(
        ReadOnlySpan<Template> templates, Waveform[] waveforms, CompressionOptions options)
    {
        if (templates.IsEmpty)
            throw new ArgumentException("The bank has no templates.");

        for (int id = 0; id < templates.Length; id++)
        {
            double low = Math.Max(options.LowFrequency, templates[id].FLower);
            double end = Math.Min(waveforms[id].EndFrequency, options.HighFrequency),
                duration = waveforms[id].TimeToMerger(low);
            if (!(end >= low + 2))
                throw Refusal(id, templates[id], $"it ends at {end:G4} Hz, which leaves no band above {low} Hz");
            if (!(duration <= Limits.LongestTemplate))
            {
                throw Refusal(id, templates[id], $"it lasts {duration:G4} s from {low} Hz, past the limit of "
                    + $"{Limits.LongestTemplate} s; raise the low frequency");
            }
        }
    }

    /// <summary>The highest frequency that any of the waveforms needs.</summary>
    internal static double TopFrequency(IEnumerable<Waveform> waveforms, CompressionOptions options) =>
        Math.Min(options.HighFrequency, waveforms.Max(waveform => waveform.EndFrequency));

    private static ArgumentException Refusal(int id, in Template template, string fault) =>
        new($"Template {id} (masses {template.Mass1:G6} and {template.Mass2:G6}): {fault}.");
}
