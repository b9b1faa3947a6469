using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Conic.Search;

namespace Conic.Formats;

/// <summary>The heading of a shard or a checkpoint: which share of which search it holds.</summary>
internal sealed record StoredSearch : SearchAccount
{
    public const int MostShards = 1_000_000;

    private Template[]? _templates;

    [JsonConstructor]
    public StoredSearch()
    {
    }

    [SetsRequiredMembers]
    public StoredSearch(SearchRecord search)
        : base(search) => (TemplateCount, Settings) = (search.Templates.Count, search.Settings with { Threads = 1 });

    /// <summary>K of K/N, from 1.</summary>
    public int Shard { get; init; } = 1;

    public int ShardCount { get; init; } = 1;

    public Share Share { get; init; }

    public int TemplateCount { get; init; }

    /// <summary>The GPS time of the strain's first sample.</summary>
    public double StartTime { get; init; }

    public SearchFingerprint Fingerprint { get; init; } = new();

    /// <summary>Only the templates that were given to <see cref="Learn"/> are filled in.</summary>
    [JsonIgnore]
    public override IReadOnlyList<Template> Templates => _templates ??= new Template[TemplateCount];

    private Dictionary<int, TemplateFacts> Known { get; } = [];

    public override TemplateFacts Describe(int templateId) => Known[templateId];

    public void Learn(int templateId, TemplateFacts facts) =>
        (Known[templateId], (_templates ??= new Template[TemplateCount])[templateId]) = (facts, facts.Template);
}
