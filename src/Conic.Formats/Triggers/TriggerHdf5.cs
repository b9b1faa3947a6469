using Conic.Search;
using PureHDF;

namespace Conic.Formats;

/// <summary>Writes triggers in PyCBC's HDF5 layout. See docs/triggers.md.</summary>
internal static class TriggerHdf5
{
    private const int Version = 1;

    /// <summary>The group's name for strain that names no detector.</summary>
    private const string UnknownDetector = "X1";

    public static bool IsMeantBy(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".hdf" or ".h5" or ".hdf5";

    /// <summary>Writes a whole file to a stream that can seek and be read, and leaves it open.</summary>
    public static void Write(Stream stream, SearchRecord search, IReadOnlyList<Trigger> triggers)
    {
        string detector = string.Concat((search.Detector ?? "").Where(char.IsAsciiLetterOrDigit));
        var file = new H5File { [detector.Length > 0 ? detector : UnknownDetector] = Group(search, triggers) };
        file.Attributes["conic_version"] = SearchRecord.Version;
        file.Attributes["format_version"] = Version;
        foreach ((string name, object value) in search.NamedSettings())
        {
            if (value is not ("" or string[] { Length: 0 }))
                file.Attributes[name] = value;
        }

        file.Write(stream);
    }

    private static H5Group Group(SearchRecord search, IReadOnlyList<Trigger> triggers)
    {
        return new H5Group
        {
            ["end_time"] = Column(trigger => trigger.EndTime),
            ["snr"] = Column(trigger => (float)trigger.Snr),
            ["coa_phase"] = Column(trigger => (float)trigger.CoalescencePhase),
            ["chisq"] = Column(trigger => (float)trigger.ChiSquared),

            // PyCBC stores the number of bins under this name.
            ["chisq_dof"] = Column(trigger => trigger.ChiSquaredDegrees / 2 + 1),
            ["sigmasq"] = ByTemplate(search.SigmaSquared ?? (_ => double.NaN)),
            ["template_id"] = ByTemplate(id => id),
            ["template_hash"] = ByTemplate(id => search.TemplateHashes?[id] ?? id),
            ["template_duration"] = ByTemplate(id => (float)Duration(search.Bank, id)),
            ["search"] = new H5Group
            {
                ["start_time"] = search.Spans.Select(span => span.Start).ToArray(),
                ["end_time"] = search.Spans.Select(span => span.End).ToArray(),
            },
            ["gating"] = new H5Group
            {
                ["auto"] = new H5Group
                {
                    ["time"] = search.Gates.Select(gate => gate.Time).ToArray(),
                    ["width"] = search.Gates.Select(gate => gate.Width).ToArray(),
                    ["pad"] = search.Gates.Select(gate => gate.Pad).ToArray(),
                },
            },
        };

        T[] Column<T>(Func<Trigger, T> value) => [.. triggers.Select(value)];

        T[] ByTemplate<T>(Func<int, T> value)
        {
            var values = triggers.Select(trigger => trigger.TemplateId).Distinct().ToDictionary(id => id, value);
            return Column(trigger => values[trigger.TemplateId]);
        }
    }

    private static double Duration(SearchBank bank, int id)
    {
        double start = Math.Max(bank.Options.LowFrequency, bank.Templates[id].LowFrequency);
        return Math.Max(0, bank.Waveforms[id].TimeToMerger(start));
    }
}
