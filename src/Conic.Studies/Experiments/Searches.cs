namespace Conic.Studies;

/// <summary>The library's identification rules, scored against the true signal.</summary>
internal static class Searches
{
    /// <summary>The i of the cheapest I_i: 1 for a partition, whose sums cannot tell members apart, else 0.</summary>
    public static int CheapestDepth(Scheme scheme) => scheme.Structure switch
    {
        PartitionStructure => 1,
        CoarseStructure => 0,
        _ => scheme.Members.Length == scheme.TemplateCount && scheme.GroupCount < scheme.TemplateCount ? 1 : 0,
    };

    public static Func<Experiment.Search> Cheapest(Scheme scheme) => Standard(scheme, CheapestDepth(scheme));

    /// <summary>The scheme's I_i.</summary>
    public static Func<Experiment.Search> Standard(Scheme scheme, int depth) => () =>
    {
        var identifier = new Identifier(scheme, depth);
        return (conic, members, signal) =>
        {
            Identified found = identifier.Identify(conic, new KnownMembers(scheme, members));
            return (Math.Abs(found.TemplateId - signal), found.Evaluations);
        };
    };

    /// <summary>I_i for a 2-D signal. It misses by 1 unless it names the signal's template and its partner.</summary>
    public static Func<Experiment.Search> Pair(Scheme scheme, int depth, int partner) => () =>
    {
        var identifier = new Identifier(scheme, depth, dimensions: 2);
        return (conic, members, signal) =>
        {
            int evaluations = identifier.Identify(conic, new KnownMembers(scheme, members)).Evaluations;
            var named = (identifier.Components[0].TemplateId, identifier.Components[1].TemplateId);
            return (named == (signal, partner) || named == (partner, signal) ? 0 : 1, evaluations);
        };
    };
}
