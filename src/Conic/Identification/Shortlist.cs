namespace Conic;

/// <summary>Reads the set V_i of templates to follow up from the labels that overlapping groups give them.</summary>
internal abstract class Shortlist
{
    /// <summary>The shortlist of a scheme, or null if its loudest groups are followed up whole.</summary>
    public static Shortlist? For(Scheme scheme, IdentificationRule rule, int depth, double level)
    {
        bool isStandard = rule == IdentificationRule.Standard;
        return scheme.Structure switch
        {
            _ when rule == IdentificationRule.Bisection => null,
            BaseStructure(int radix, int digits) => new DigitShortlist(radix, digits, rule, depth, level),
            DirectSumStructure(int parts, Scheme inner) when For(inner, rule, depth, level) is { } withinPart =>
                new DirectSumShortlist(parts, inner, withinPart),
            _ when !isStandard => throw new ArgumentException(
                $"Identification by a level X_T needs a base scheme, and this bank's is {scheme.Name}. "
                + "Use the standard rule."),
            BinomialStructure labels => new SubsetShortlist(labels, depth),
            _ when Memberships.Count(scheme) == scheme.TemplateCount => null,
            DesignStructure(int perLabel, _, _) => new LikeliestShortlist(scheme, SubsetCount(perLabel, depth)),
            BinaryStructure => new LikeliestShortlist(scheme, 1 + ((double)depth * scheme.GroupCount)),
            _ => depth == 0 ? new LikeliestShortlist(scheme, 1) : null,
        };
    }

    /// <summary>Lists the templates, each once, and returns how many there are: at least one.</summary>
    /// <param name="raw">The statistics X_m.</param>
    /// <param name="weighted">The same in the units that rank groups.</param>
    /// <param name="templates">Has room for all the scheme's templates.</param>
    public abstract int List(ReadOnlySpan<float> raw, ReadOnlySpan<float> weighted, Span<int> templates);

    /// <summary>C(R + i, R).</summary>
    private static double SubsetCount(int perLabel, int depth) =>
        Math.Round(Enumerable.Range(1, perLabel).Aggregate(1.0, (count, k) => count * ((double)depth + k) / k));
}
