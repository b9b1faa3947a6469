using System.Reflection;
using System.Text.Json.Serialization;
using Conic.Search;

namespace Conic.Formats;

/// <summary>What was searched and how: all that the outputs of a search record beside its triggers.</summary>
/// <remarks>The spans, the gates and the work are known only once the search has ended.</remarks>
internal abstract record SearchAccount
{
    /// <summary>The version of Conic.</summary>
    public static string Version { get; } = typeof(SearchAccount).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>The detector, such as H1, or null if the strain does not say.</summary>
    public string? Detector { get; init; }

    /// <summary>The settings in force, whose threshold and recovery need not be the bank's own.</summary>
    public required CompressionOptions Settings { get; init; }

    /// <summary>The strain's samples per second.</summary>
    public int SampleRate { get; init; }

    public IReadOnlyList<string> StrainPaths { get; init; } = [];

    /// <summary>The channel that was asked for, if any.</summary>
    public string? Channel { get; init; }

    public string BankPath { get; init; } = "";

    /// <summary>The noise curve's file, or null if the noise was estimated from the strain.</summary>
    public string? NoisePath { get; init; }

    /// <summary>The spans in which triggers were looked for, in order.</summary>
    [JsonIgnore]
    public IReadOnlyList<GpsSpan> Spans { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<Gate> Gates { get; init; } = [];

    [JsonIgnore]
    public SearchWork Work { get; init; }

    [JsonIgnore]
    public abstract IReadOnlyList<Template> Templates { get; }

    public abstract TemplateFacts Describe(int templateId);

    /// <summary>The inputs and the settings as the files of triggers name them: texts and numbers.</summary>
    public Dictionary<string, object> NamedSettings() => new()
    {
        ["strain"] = StrainPaths.ToArray(),
        ["channel"] = Channel ?? "",
        ["sample_rate"] = SampleRate,
        ["bank"] = BankPath,
        ["noise"] = NoisePath ?? "",
        ["approximant"] = Settings.Approximant.Word(),
        ["method"] = Settings.Method.ToString().ToLowerInvariant(),
        ["f_lower"] = Settings.LowFrequency,
        ["f_upper"] = Settings.HighFrequency,
        ["snr_threshold"] = Settings.SnrThreshold,
        ["recovery"] = Settings.Recovery,
    };
}
