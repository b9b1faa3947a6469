using System.Text.Json;

namespace Conic.Formats;

/// <summary>Reads and writes JSON key by key.</summary>
/// <remarks>A serializer would tie the files to the names in the code, and it is slow to start.</remarks>
internal static class JsonFields
{
    /// <summary>Whether an error says that the JSON is malformed, or that a key is absent or of another type.</summary>
    public static bool IsDamage(Exception error) =>
        error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException;

    /// <summary>The version that a file declares of a format, or 0 if it is not of that format.</summary>
    public static long VersionOf(this JsonElement root, FileFormat format) =>
        root.ValueKind == JsonValueKind.Object
        && root.TryGetProperty("format", out JsonElement name) && name.ToString() == format.Name
        && root.TryGetProperty("format_version", out JsonElement number) && number.ValueKind == JsonValueKind.Number
        && number.TryGetInt64(out long version) ? version : 0;

    public static int Whole(this JsonElement owner, string key) => owner.GetProperty(key).GetInt32();

    public static double Number(this JsonElement owner, string key) => owner.GetProperty(key).GetDouble();

    public static string Text(this JsonElement owner, string key) => owner.GetProperty(key).GetString() ?? "";

    /// <summary>Null for an empty text.</summary>
    public static string? OptionalText(this JsonElement owner, string key) =>
        owner.Text(key) is [_, ..] text ? text : null;

    /// <summary>Writes <see cref="SearchAccount.NamedSettings"/>. JSON has no infinity, so that becomes null.</summary>
    public static void WriteSettings(this Utf8JsonWriter json, SearchAccount search)
    {
        json.WriteStartObject("settings");
        foreach ((string name, object value) in search.NamedSettings())
        {
            json.WritePropertyName(name);
            json.WriteValue(value);
        }

        json.WriteEndObject();
    }

    private static void WriteValue(this Utf8JsonWriter json, object value)
    {
        switch (value)
        {
            case string[] texts:
                json.WriteStartArray();
                Array.ForEach(texts, json.WriteStringValue);
                json.WriteEndArray();
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int whole:
                json.WriteNumberValue(whole);
                break;
            case double.PositiveInfinity:
                json.WriteNullValue();
                break;
            default:
                json.WriteNumberValue((double)value);
                break;
        }
    }
}
