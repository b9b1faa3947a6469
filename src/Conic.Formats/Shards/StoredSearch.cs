using System.Diagnostics.CodeAnalysis;
using Conic.Search;

namespace Conic.Formats;

/// <summary>The heading of a shard or a checkpoint: which share of which search it holds.</summary>
internal sealed record StoredSearch : SearchAccount
{
    public const int MostShards = 1_000_000;

    private Template[]? _templates;

    public StoredSearch()
    {
    }

    [SetsRequiredMembers]
    public StoredSearch(SearchRecord search)
        : base(search) => TemplateCount = search.Templates.Count;

    /// <summary>K of K/N, from 1.</summary>
    public int Shard { get; init; } = 1;

    public int ShardCount { get; init; } = 1;

    public Share Share { get; init; }

    public int TemplateCount { get; init; }

    /// <summary>The GPS time of the strain's first sample.</summary>
    public double StartTime { get; init; }

    public SearchFingerprint Fingerprint { get; init; } = new();

    /// <summary>Only the templates that were given to <see cref="Learn"/> are filled in.</summary>
    public override IReadOnlyList<Template> Templates => _templates ??= new Template[TemplateCount];

    private Dictionary<int, TemplateFacts> Known { get; } = [];

    public override TemplateFacts Describe(int templateId) => Known[templateId];

    /// <summary>Says that the two were run by different releases, or gives null.</summary>
    public string? ReleaseDifferenceFrom(StoredSearch other) => ConicVersion == other.ConicVersion ? null
        : $"another version of Conic ({ConicVersion}, not {other.ConicVersion})";

    public void Learn(int templateId, TemplateFacts facts) =>
        (Known[templateId], (_templates ??= new Template[TemplateCount])[templateId]) = (facts, facts.Template);
}
