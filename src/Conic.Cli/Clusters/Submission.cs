using System.Text.Json;
using Conic.Formats;

namespace Conic.Cli.Clusters;

/// <summary>An input, with what tells a change without reading months of strain.</summary>
internal sealed record InputStamp(string Path, long Bytes, DateTime Modified)
{
    public static InputStamp Of(string path)
    {
        var file = new FileInfo(RealPath.Of(path));
        return new InputStamp(path, file.Length, file.LastWriteTimeUtc);
    }
}

/// <summary>The search that a folder is for. Threads, time and memory are no part of it, so they may change.</summary>
internal sealed record Submission(int Shards, InputStamp[] Strain, InputStamp Bank, InputStamp? Noise, string[] Flags)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
    };

    public static Submission Load(string path)
    {
        LaterFile.Refuse(path);
        try
        {
            Content? content = JsonSerializer.Deserialize<Content>(File.ReadAllBytes(path), Json);
            return content?.Format == FileFormat.Submission.Name ? content.Search : throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(
                $"{path}: this is damaged, or was not written by 'conic submit'; name another folder with -o.", error);
        }
    }

    public void Save(string path)
    {
        using var file = AtomicFile.Create(path);
        var content = new Content(FileFormat.Submission.Name, FileFormat.Submission.Version, this);
        JsonSerializer.Serialize(file.Stream, content, Json);
        file.Commit();
    }

    /// <summary>What the <paramref name="earlier"/> search had that this one has not, or null for the same.</summary>
    public string? FindDifference(Submission earlier)
    {
        if (Shards != earlier.Shards)
            return $"--shards {earlier.Shards}";
        if (!Flags.SequenceEqual(earlier.Flags))
            return $"other settings ({(earlier.Flags is [] ? "the defaults" : Shell.Line(earlier.Flags))})";
        if (Strain.Length != earlier.Strain.Length)
            return $"{Wording.Count(earlier.Strain.Length, "file")} of strain";

        return Inputs().Zip(earlier.Inputs()).FirstOrDefault(pair => pair.First != pair.Second) switch
        {
            (null, null) => null,
            var (now, then) when now?.Path == then?.Path => $"{now!.Path} before that file changed",
            var (now, then) => $"{then?.Path} in place of {now?.Path}",
        };
    }

    private InputStamp?[] Inputs() => [Bank, Noise, .. Strain];

    private sealed record Content(string Format, int FormatVersion, Submission Search);
}
