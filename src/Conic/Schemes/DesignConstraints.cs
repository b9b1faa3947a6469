namespace Conic;

/// <summary>The four properties that the paper's Appendix A asks of a family of sets.</summary>
internal static class DesignConstraints
{
    public static DesignStructure Check(Scheme sets)
    {
        if (sets.GroupCount < 2)
            throw new ArgumentException("A design needs at least two sets.");

        List<int>[] setsOf = [.. Enumerable.Range(0, sets.TemplateCount).Select(_ => new List<int>())];
        for (int set = 0; set < sets.GroupCount; set++)
        {
            foreach (int template in sets.Group(set))
                setsOf[template].Add(set);
        }

        var design = new DesignStructure(SetsPerTemplate(setsOf), SetSize(sets), Intersection(sets, setsOf));
        RequireDistinct(setsOf);
        return design;
    }

    private static int SetsPerTemplate(List<int>[] setsOf)
    {
        int odd = Array.FindIndex(setsOf, sets => sets.Count != setsOf[0].Count);
        return odd < 0 ? setsOf[0].Count : throw new ArgumentException(
            "Every template must be in the same number of sets, R: "
            + $"template 0 is in {setsOf[0].Count}, and template {odd} in {setsOf[odd].Count}.");
    }

    private static int SetSize(Scheme sets)
    {
        int size = sets.GroupSize(0);
        int odd = Enumerable.Range(0, sets.GroupCount).FirstOrDefault(set => sets.GroupSize(set) != size);
        return odd == 0 ? size : throw new ArgumentException(
            $"Every set must have the same size, C: set 0 has {size} templates, and set {odd} {sets.GroupSize(odd)}.");
    }

    private static int Intersection(Scheme sets, List<int>[] setsOf)
    {
        int expected = sets.Group(0).ToArray().Count(template => setsOf[template].Contains(1));
        if (setsOf[0].Count == 1)
            return expected;

        int[] shared = new int[sets.GroupCount];
        for (int set = 0; set < sets.GroupCount; set++)
        {
            Array.Clear(shared);
            foreach (int template in sets.Group(set))
                setsOf[template].ForEach(other => shared[other]++);
            if (shared.AsSpan(set + 1).IndexOfAnyExcept(expected) is >= 0 and var offset)
            {
                int odd = set + 1 + offset;
                throw new ArgumentException(
                    "Any two sets must share the same number of templates, I: "
                    + $"sets 0 and 1 share {expected}, and sets {set} and {odd} share {shared[odd]}.");
            }
        }

        return expected;
    }

    private static void RequireDistinct(List<int>[] setsOf)
    {
        Dictionary<string, int> owners = [];
        for (int template = 0; template < setsOf.Length; template++)
        {
            string label = string.Join(' ', setsOf[template]);
            if (!owners.TryAdd(label, template))
            {
                throw new ArgumentException(
                    $"No two templates may be in the same sets, but templates {owners[label]} and {template} are.");
            }
        }
    }
}
