namespace Conic;

/// <summary>Reads the set V_i of templates to follow up from the labels that overlapping groups give them.</summary>
internal abstract class Shortlist
{
    /// <summary>The shortlist of a scheme, or null if its loudest groups are followed up whole.</summary>
    public static Shortlist? For(Scheme scheme, IdentificationRule rule, int depth, double level)
    {
        bool isStandard = rule == IdentificationRule.Standard;
        return scheme switch
        {
            _ when rule == IdentificationRule.Bisection => null,
            _ when !isStandard => throw new ArgumentException(
                $"Identification by a level X_T needs a base scheme, and this bank's is {scheme.Name}."),
            _ when scheme.Members.Length == scheme.TemplateCount => null,
            _ => depth == 0 ? new LikeliestShortlist(scheme, 1) : null,
        };
    }

    /// <summary>Lists the templates, each once, and returns how many there are: at least one.</summary>
    /// <param name="raw">The statistics X_m.</param>
    /// <param name="weighted">The same in the units that rank groups.</param>
    /// <param name="templates">Has room for all the scheme's templates.</param>
    public abstract int List(ReadOnlySpan<float> raw, ReadOnlySpan<float> weighted, Span<int> templates);
}
