using Conic.Search;

namespace Conic.Formats;

/// <summary>The account of a search whose bank and noise are at hand.</summary>
internal sealed record SearchRecord : SearchAccount
{
    public required SearchBank Bank { get; init; }

    public required NoiseCurve Noise { get; init; }

    /// <summary>The bank's own <c>template_hash</c> for each template, if it has them.</summary>
    public IReadOnlyList<long>? TemplateHashes { get; init; }

    /// <summary>σ² at 1 Mpc, by template id.</summary>
    public Func<int, double>? SigmaSquared { get; init; }

    public override IReadOnlyList<Template> Templates => Bank.Templates;

    public override TemplateFacts Describe(int templateId)
    {
        Template template = Templates[templateId];
        double start = Math.Max(Bank.Options.LowFrequency, template.FLower);
        return new TemplateFacts(
            template, TemplateHashes?[templateId] ?? templateId, SigmaSquared?.Invoke(templateId) ?? double.NaN,
            Duration: Math.Max(0, Bank.Waveforms[templateId].TimeToMerger(start)));
    }
}
