using System.Text.Json;
using Conic.Search;

namespace Conic.Formats;

/// <summary>The JSON that is the first block of a shard or a checkpoint. See docs/files.md.</summary>
internal static class HeadingCoding
{
    public static void WriteHeading(this BinaryWriter writer, StoredSearch search)
    {
        using var json = new Utf8JsonWriter(writer.BaseStream);
        json.WriteStartObject();
        json.WriteString("conic_version", search.ConicVersion);
        json.WriteNumber("shard", search.Shard);
        json.WriteNumber("shard_count", search.ShardCount);
        json.WriteNumber("first_segment", search.Share.FirstSegment);
        json.WriteNumber("end_segment", search.Share.EndSegment);
        json.WriteNumber("bank_part", search.Share.BankPart);
        json.WriteNumber("bank_parts", search.Share.BankParts);
        json.WriteString("detector", search.Detector);
        json.WriteNumber("start_time", search.StartTime);
        json.WriteNumber("template_count", search.TemplateCount);
        json.WriteSettings(search);
        json.WriteFingerprint(search.Fingerprint);
        json.WriteEndObject();
    }

    /// <summary>Null if the block is no heading.</summary>
    public static StoredSearch? ReadHeading(this BinaryReader reader)
    {
        try
        {
            using var json = JsonDocument.Parse(reader.BaseStream);
            return ReadSearch(json.RootElement, json.RootElement.GetProperty("settings"));
        }
        catch (Exception error) when (JsonFields.IsDamage(error) || error is ArgumentException)
        {
            return null;
        }
    }

    private static StoredSearch ReadSearch(JsonElement root, JsonElement settings) => new()
    {
        ConicVersion = root.Text("conic_version"),
        Shard = root.Whole("shard"),
        ShardCount = root.Whole("shard_count"),
        Share = new Share(
            root.Whole("first_segment"), root.Whole("end_segment"), root.Whole("bank_part"), root.Whole("bank_parts")),
        Detector = root.OptionalText("detector"),
        StartTime = root.Number("start_time"),
        TemplateCount = root.Whole("template_count"),
        StrainPaths = [.. settings.GetProperty("strain").EnumerateArray().Select(path => path.ToString())],
        Channel = settings.OptionalText("channel"),
        SampleRate = settings.Whole("sample_rate"),
        BankPath = settings.Text("bank"),
        NoisePath = settings.OptionalText("noise"),
        Settings = new CompressionOptions
        {
            Approximant = Enum.Parse<Approximant>(settings.Text("approximant"), ignoreCase: true),
            Method = Enum.Parse<SearchMethod>(settings.Text("method"), ignoreCase: true),
            LowFrequency = settings.Number("low_frequency"),
            HighFrequency = settings.Number("high_frequency"),
            SnrThreshold = settings.Number("snr_threshold"),
            Recovery = settings.Number("recovery"),
        },
        Options = new SearchOptions
        {
            GateThreshold = settings.GetProperty("gate_threshold") is { ValueKind: not JsonValueKind.Null } threshold
                ? threshold.GetDouble()
                : double.PositiveInfinity,
            KeepZeros = settings.GetProperty("keep_zeros").GetBoolean(),
        },
        Fingerprint = ReadFingerprint(root.GetProperty("fingerprint")),
    };

    private static void WriteFingerprint(this Utf8JsonWriter json, SearchFingerprint fingerprint)
    {
        json.WriteStartObject("fingerprint");
        json.WriteString("settings", fingerprint.Settings);
        json.WriteString("strain", fingerprint.Strain);
        json.WriteString("bank", fingerprint.Bank);
        json.WriteNumber("waveforms", fingerprint.Waveforms);
        json.WriteNumber("noise", fingerprint.Noise);
        json.WriteString("groups", fingerprint.Groups);
        json.WriteString("template_hashes", fingerprint.TemplateHashes);
        json.WriteEndObject();
    }

    private static SearchFingerprint ReadFingerprint(JsonElement parts) => new(
        parts.Text("settings"), parts.Text("strain"), parts.Text("bank"), parts.Number("waveforms"),
        parts.Number("noise"), parts.Text("groups"), parts.Text("template_hashes"));
}
