using System.Text.Json;
using System.Text.Json.Serialization;
using Conic.Search;

namespace Conic.Formats;

/// <summary>
/// The JSON file beside a CSV of triggers, which says how they were found. So the CSV can stay a plain table.
/// </summary>
internal sealed record TriggerSidecar
{
    private const string Kind = "conic-triggers";
    private const int CurrentVersion = 1, MostBytes = 64 << 20;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
        NewLine = "\n",
    };

    public required string Format { get; init; }

    public required int FormatVersion { get; init; }

    public string ConicVersion { get; init; } = "";

    public string? Detector { get; init; }

    public long TriggerCount { get; init; }

    public int TemplateCount { get; init; }

    /// <summary>The inputs and the settings, by name. Those that were read are <see cref="JsonElement"/>s.</summary>
    public IReadOnlyDictionary<string, object> Settings { get; init; } = new Dictionary<string, object>();

    /// <summary>The spans searched, in order and apart.</summary>
    [JsonIgnore]
    public IReadOnlyList<GpsSpan> Spans => [.. StoredSpans.Select(span => new GpsSpan(span.Start, span.End))];

    public IReadOnlyList<Gate> Gates { get; init; } = [];

    [JsonInclude, JsonRequired, JsonPropertyName("spans")]
    private StoredSpan[] StoredSpans { get; init; } = [];

    public static string PathBeside(string csvPath) => csvPath + ".json";

    public static TriggerSidecar Of(SearchAccount search, long triggerCount) => new()
    {
        Format = Kind,
        FormatVersion = CurrentVersion,
        ConicVersion = SearchAccount.Version,
        Detector = string.IsNullOrEmpty(search.Detector) ? null : search.Detector,
        TriggerCount = triggerCount,
        TemplateCount = search.Templates.Count,
        Settings = search.NamedSettings(),
        StoredSpans = [.. search.Spans.Select(span => new StoredSpan(span.Start, span.End))],
        Gates = [.. search.Gates],
    };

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
            // A later version may have another shape, so its number is read first.
            Heading? heading = JsonSerializer.Deserialize<Heading>(file, Json);
            if (heading?.Format != Kind)
                throw Error("this is not the record of a search by Conic");
            if (heading.FormatVersion != CurrentVersion)
                throw Error($"its version is {heading.FormatVersion}, but this Conic reads version {CurrentVersion}");

            file.Position = 0;
            TriggerSidecar sidecar = JsonSerializer.Deserialize<TriggerSidecar>(file, Json)!;
            return AreInOrder(sidecar.StoredSpans) ? sidecar : throw Error("the spans overlap or are out of order");
        }
        catch (JsonException error)
        {
            throw Error($"the record of the search is damaged at line {error.LineNumber + 1}");
        }

        InvalidDataException Error(string cause) => new($"{path}: {cause}.");
    }

    public void Write(Stream stream)
    {
        JsonSerializer.Serialize(stream, this, Json);
        stream.WriteByte((byte)'\n');
    }

    private static bool AreInOrder(StoredSpan?[] spans)
    {
        double previous = double.MinValue;
        foreach (StoredSpan? span in spans)
        {
            if (span is null || !(previous <= span.Start && span.Start <= span.End && double.IsFinite(span.End)))
                return false;
            previous = span.End;
        }

        return true;
    }

    private sealed record Heading(string? Format = null, int FormatVersion = 0);

    private sealed record StoredSpan(double Start, double End);
}
