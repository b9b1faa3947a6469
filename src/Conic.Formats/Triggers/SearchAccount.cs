using System.Reflection;
using Conic.Search;

namespace Conic.Formats;

/// <summary>What was searched and how: all that the outputs of a search record beside its triggers.</summary>
/// <remarks>The spans, the gates and the work are known only once the search has ended.</remarks>
internal abstract record SearchAccount
{
    /// <summary>The version of this Conic.</summary>
    public static string Version { get; } = typeof(SearchAccount).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>The version of the Conic that searched.</summary>
    public string ConicVersion { get; init; } = Version;

    /// <summary>The detector, such as H1, or null if the strain does not say.</summary>
    public string? Detector { get; init; }

    /// <summary>The settings in force, whose threshold and recovery need not be the bank's own.</summary>
    public required CompressionOptions Settings { get; init; }

    /// <summary>The search's own settings, of which those for gates and zeros are recorded.</summary>
    public SearchOptions Options { get; init; } = new();

    /// <summary>The strain's samples per second.</summary>
    public int SampleRate { get; init; }

    public IReadOnlyList<string> StrainPaths { get; init; } = [];

    /// <summary>The channel that was asked for, if any.</summary>
    public string? Channel { get; init; }

    public string BankPath { get; init; } = "";

    /// <summary>The noise curve's file, or null if the noise was estimated from the strain.</summary>
    public string? NoisePath { get; init; }

    /// <summary>The spans in which triggers were looked for, in order.</summary>
    public IReadOnlyList<GpsSpan> Spans { get; init; } = [];

    public IReadOnlyList<Gate> Gates { get; init; } = [];

    public SearchWork Work { get; init; }

    public abstract IReadOnlyList<Template> Templates { get; }

    public abstract TemplateFacts Describe(int templateId);

    /// <summary>The inputs and the settings under the names that files give them.</summary>
    public Dictionary<string, object> NamedSettings() => new()
    {
        ["strain"] = StrainPaths.ToArray(),
        ["channel"] = Channel ?? "",
        ["sample_rate"] = SampleRate,
        ["bank"] = BankPath,
        ["noise"] = NoisePath ?? "",
        ["approximant"] = Settings.Approximant.Word(),
        ["method"] = Settings.Method.ToString().ToLowerInvariant(),
        ["low_frequency"] = Settings.LowFrequency,
        ["high_frequency"] = Settings.HighFrequency,
        ["snr_threshold"] = Settings.SnrThreshold,
        ["recovery"] = Settings.Recovery,
        ["gate_threshold"] = Options.GateThreshold,
        ["keep_zeros"] = Options.KeepZeros,
    };
}
