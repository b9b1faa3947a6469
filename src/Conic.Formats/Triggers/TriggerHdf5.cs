using Conic.Search;
using PureHDF;

namespace Conic.Formats;

/// <summary>Writes triggers in PyCBC's HDF5 layout. See docs/files.md.</summary>
internal static class TriggerHdf5
{
    /// <summary>The group's name for strain that names no detector.</summary>
    private const string UnknownDetector = "X1";

    public static bool IsMeantBy(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".hdf" or ".h5" or ".hdf5";

    /// <summary>Writes a whole file to a stream that can seek and be read, and leaves it open.</summary>
    public static void Write(Stream stream, SearchAccount search, IReadOnlyList<Trigger> triggers)
    {
        string detector = string.Concat((search.Detector ?? "").Where(char.IsAsciiLetterOrDigit));
        var file = new H5File { [detector.Length > 0 ? detector : UnknownDetector] = Group(search, triggers) };
        file.Attributes["format"] = FileFormat.Triggers.Name;
        file.Attributes["format_version"] = FileFormat.Triggers.Version;
        file.Attributes["conic_version"] = search.ConicVersion;
        foreach ((string name, object value) in search.NamedSettings())
        {
            if (value is not ("" or string[] { Length: 0 }))
                file.Attributes[name] = value is bool flag ? Convert.ToInt32(flag) : value;
        }

        file.Write(stream);
    }

    /// <summary>The version that an HDF5 file declares, or 0 if it is damaged or not one of ours.</summary>
    public static long VersionOf(string path)
    {
        try
        {
            using var file = new Hdf5File(path);
            return file.Guard(() =>
                file.Root.AttributeExists("conic_version") ? (long)file.Number(file.Root, "format_version") : 0);
        }
        catch (InvalidDataException)
        {
            return 0;
        }
    }

    private static H5Group Group(SearchAccount search, IReadOnlyList<Trigger> triggers)
    {
        var templates = triggers.Select(found => found.TemplateId).Distinct().ToDictionary(id => id, search.Describe);
        return new H5Group
        {
            ["end_time"] = Column(trigger => trigger.EndTime),
            ["snr"] = Column(trigger => (float)trigger.Snr),
            ["coa_phase"] = Column(trigger => (float)trigger.CoaPhase),
            ["chisq"] = Column(trigger => (float)trigger.Chisq),

            // PyCBC stores the number of bins under this name.
            ["chisq_dof"] = Column(trigger => trigger.ChisqDof / 2 + 1),
            ["sigmasq"] = ByTemplate(facts => facts.SigmaSquared),
            ["template_id"] = Column(trigger => trigger.TemplateId),
            ["template_hash"] = ByTemplate(facts => facts.Hash),
            ["template_duration"] = ByTemplate(facts => (float)facts.Duration),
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

        T[] ByTemplate<T>(Func<TemplateFacts, T> value) => Column(trigger => value(templates[trigger.TemplateId]));
    }
}
