namespace Conic.Search;

/// <summary>Makes the waveforms of a whole bank, and refuses by name a template that cannot be searched.</summary>
internal static class BankWaveforms
{
    /// <summary>The hertz that must lie between a template's start and its end.</summary>
    private const double NarrowestBand = 2;

    /// <summary>Each template's waveform, having checked that it can be searched with these settings.</summary>
    public static Waveform[] Of(ReadOnlySpan<Template> templates, CompressionOptions options)
    {
        var waveforms = new Waveform[templates.Length];
        for (int id = 0; id < templates.Length; id++)
        {
            Template template = templates[id];
            if (template.FindFault() is { } fault)
                throw Refusal(id, template, fault);

            var whole = Waveform.Of(template, options.Approximant);
            waveforms[id] = template.FLower > options.LowFrequency ? new LateStart(whole, template.FLower) : whole;
        }

        RequireSearchable(templates, waveforms, options);
        return waveforms;
    }

    /// <summary>
    /// A template that is longer than the strain is cut to half of it, so that the other half can hold its merger.
    /// </summary>
    public static Waveform[] FitInto(double? strainDuration, SearchBank bank)
    {
        if (strainDuration is null)
            return bank.Waveforms;

        // However short the strain, an octave is left at any sample rate.
        double usable = strainDuration.Value - 2 * Whitener.Padding, low = bank.Options.LowFrequency;
        double latest = Math.Min(bank.Options.HighFrequency, WhiteningFilter.HighestFrequency(Limits.LowestRate)) / 2;
        return Array.ConvertAll(bank.Waveforms, waveform => low < latest && waveform.TimeToMerger(low) > usable
            ? new LateStart(waveform, Math.Min(waveform.FrequencyBefore(usable / 2, low), latest))
            : waveform);
    }

    /// <summary>The highest frequency that any of the waveforms needs.</summary>
    public static double TopFrequency(IEnumerable<Waveform> waveforms, CompressionOptions options) =>
        Math.Min(options.HighFrequency, waveforms.Max(waveform => waveform.EndFrequency));

    public static void RequireSearchable(
        ReadOnlySpan<Template> templates, Waveform[] waveforms, CompressionOptions options)
    {
        if (templates.IsEmpty)
            throw new ArgumentException("The bank has no templates.");

        for (int id = 0; id < templates.Length; id++)
        {
            double low = Math.Max(options.LowFrequency, templates[id].FLower);
            double end = Math.Min(waveforms[id].EndFrequency, options.HighFrequency);
            if (!(end >= low + NarrowestBand))
                throw Refusal(id, templates[id], $"it ends at {end:G4} Hz, which leaves no band above {low} Hz");

            double duration = waveforms[id].TimeToMerger(low);
            if (!(duration <= Limits.LongestTemplate))
            {
                throw Refusal(id, templates[id], $"it lasts {duration:G4} s from {low} Hz, past the limit of "
                    + $"{Limits.LongestTemplate} s; raise the low frequency");
            }
        }
    }

    /// <summary>Slowly sampled strain ends the band at <paramref name="top"/>, which may be below the bank's.</summary>
    public static void RequireStartsBelow(double top, SearchBank bank)
    {
        for (int id = 0; id < bank.TemplateCount; id++)
        {
            double low = Math.Max(bank.Options.LowFrequency, bank.Templates[id].FLower);
            if (top < low + NarrowestBand)
            {
                throw Refusal(id, bank.Templates[id],
                    $"it starts at {low} Hz, but the strain's sample rate ends the band at {top} Hz");
            }
        }
    }

    private static ArgumentException Refusal(int id, in Template template, string fault) =>
        new($"Template {id} (masses {template.Mass1:G6} and {template.Mass2:G6}): {fault}.");
}
