using System.Text.Json;
using Conic.Search;

namespace Conic.Formats;

/// <summary>
/// The JSON file beside a CSV of triggers, which says how they were found. So the CSV can stay a plain table.
/// </summary>
/// <param name="Detector">Such as H1, or null if the strain did not say.</param>
/// <param name="TriggerCount">The rows of the table.</param>
/// <param name="TemplateCount">The rows of the bank.</param>
/// <param name="Spans">The spans searched, in order and apart.</param>
internal sealed record TriggerSidecar(
    string? Detector, long TriggerCount, int TemplateCount, IReadOnlyList<GpsSpan> Spans)
{
    public const int MostBytes = 64 << 20;

    public static string PathBeside(string csvPath) => csvPath + ".json";

    /// <summary>The sidecar of a finished search, ready to be written.</summary>
    public static Draft Of(SearchAccount search, long triggerCount) => new(search, triggerCount);

    /// <summary>Reads the sidecar of a CSV, or returns null if it has none.</summary>
    public static TriggerSidecar? TryRead(string csvPath)
    {
        string path = PathBeside(csvPath);
        if (!File.Exists(path))
            return null;

        using FileStream file = InputFile.Open(path);
        if (!file.CanSeek || file.Length > MostBytes)
            throw Error($"the record of a search must be a file of at most {MostBytes >> 20} MiB");
        try
        {
            using var json = JsonDocument.Parse(file);
            long version = json.RootElement.VersionOf(FileFormat.Triggers);
            if (version < 1)
                throw Error("this is not the record of a search by Conic");

            FileFormat.Triggers.RefuseLater(path, version);
            TriggerSidecar sidecar = Read(json.RootElement);
            return AreInOrder(sidecar.Spans) ? sidecar : throw Error("the spans overlap or are out of order");
        }
        catch (Exception error) when (JsonFields.IsDamage(error))
        {
            string place = error is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw Error($"the record of the search is damaged{place}; copy it again, or delete it");
        }

        InvalidDataException Error(string cause) => new($"{path}: {cause}.");
    }

    private static TriggerSidecar Read(JsonElement root) => new(
        root.OptionalText("detector"),
        root.GetProperty("trigger_count").GetInt64(),
        root.Whole("template_count"),
        [.. root.GetProperty("spans").EnumerateArray().Select(s => new GpsSpan(s.Number("start"), s.Number("end")))]);

    private static bool AreInOrder(IReadOnlyList<GpsSpan> spans)
    {
        double previous = double.MinValue;
        foreach ((double start, double end) in spans)
        {
            if (!(previous <= start && start <= end && double.IsFinite(end)))
                return false;
            previous = end;
        }

        return true;
    }

    /// <summary>All that a sidecar says, which is more than Conic reads back.</summary>
    internal readonly struct Draft(SearchAccount search, long triggerCount)
    {
        public void Write(Stream stream)
        {
            using var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" });
            json.WriteStartObject();
            json.WriteString("format", FileFormat.Triggers.Name);
            json.WriteNumber("format_version", FileFormat.Triggers.Version);
            json.WriteString("conic_version", search.ConicVersion);
            json.WriteString("detector", search.Detector is "" ? null : search.Detector);
            json.WriteNumber("trigger_count", triggerCount);
            json.WriteNumber("template_count", search.Templates.Count);
            json.WriteSettings(search);

            json.WriteStartArray("spans");
            foreach (GpsSpan span in search.Spans)
                WriteRow(json, ("start", span.Start), ("end", span.End));
            json.WriteEndArray();

            json.WriteStartArray("gates");
            foreach (Gate gate in search.Gates)
                WriteRow(json, ("time", gate.Time), ("width", gate.Width), ("pad", gate.Pad));
            json.WriteEndArray();

            json.WriteEndObject();
            json.Flush();
            stream.WriteByte((byte)'\n');
        }

        private static void WriteRow(Utf8JsonWriter json, params ReadOnlySpan<(string Key, double Value)> numbers)
        {
            json.WriteStartObject();
            foreach ((string key, double value) in numbers)
                json.WriteNumber(key, value);
            json.WriteEndObject();
        }
    }
}
