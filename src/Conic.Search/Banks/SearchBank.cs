namespace Conic.Search;

/// <summary>
/// A bank of binaries, grouped for a search over time and phase. Immutable, and shared between threads.
/// </summary>
public sealed class SearchBank
{
    internal SearchBank(
        Template[] templates, CompressionOptions options, int windowBins, Family[] families, double expectedSpeedUp)
    {
        (TemplateArray, Options, WindowBins, Families) = (templates, options, windowBins, families);
        ExpectedSpeedUp = expectedSpeedUp;
        HighestFrequency = TopFrequency(templates, options);
        GroupCount = families.Sum(family => family.Groups.Length);
    }

    /// <summary>The templates in the order given. A trigger's template id is an index into them.</summary>
    public IReadOnlyList<Template> Templates => TemplateArray;

    /// <summary>The search that the bank was compressed for.</summary>
    public CompressionOptions Options { get; }

    /// <summary>The paper's M: the number of groups, each of which has one filter.</summary>
    public int GroupCount { get; }

    /// <summary>How many times faster than by the flat method the filtering should be, in the expected noise.</summary>
    public double ExpectedSpeedUp { get; }

    /// <summary>The length of a member's filter, in samples of its family's output.</summary>
    internal int WindowBins { get; }

    internal Template[] TemplateArray { get; }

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
        if (FindFault(templates, options.LowFrequency) is { } fault)
            throw new ArgumentException(fault);

        return new BankCompressor(templates.ToArray(), noise, options).Compress(progress);
    }

    /// <summary>Reads a <c>.conic</c> file that holds a search bank.</summary>
    /// <exception cref="InvalidDataException">The file is foreign, cut, damaged or from a later version.</exception>
    public static SearchBank Load(string path) => SearchBankFile.Load(path);

    /// <summary>Writes a <c>.conic</c> file, which appears whole or not at all.</summary>
    public void Save(string path) => SearchBankFile.Save(path, this);

    /// <summary>Why these templates cannot be searched from this frequency, or null if they can.</summary>
    internal static string? FindFault(ReadOnlySpan<Template> templates, double lowFrequency)
    {
        for (int id = 0; id < templates.Length; id++)
        {
            Template template = templates[id];
            if ((template.FindFault() ?? FindBandFault(template, lowFrequency)) is { } fault)
                return $"Template {id} (masses {template.Mass1:G6} and {template.Mass2:G6}): {fault}.";
        }

        return templates.IsEmpty ? "The bank has no templates." : null;
    }

    /// <summary>The highest frequency that any of the templates needs.</summary>
    internal static double TopFrequency(IEnumerable<Template> templates, CompressionOptions options) =>
        Math.Min(options.HighFrequency, templates.Max(template => TaylorF2.EndFrequency(template)));

    private static string? FindBandFault(in Template template, double lowFrequency)
    {
        double end = TaylorF2.EndFrequency(template), duration = TaylorF2.TimeToMerger(template, lowFrequency);
        if (!(end >= lowFrequency + 2))
            return $"TaylorF2 ends at {end:G4} Hz, which leaves no band above the low frequency of {lowFrequency} Hz";
        return duration <= Limits.LongestTemplate ? null
            : $"it lasts {duration:G4} s from {lowFrequency} Hz, past the limit of {Limits.LongestTemplate} s; "
                + "raise the low frequency";
    }
}
