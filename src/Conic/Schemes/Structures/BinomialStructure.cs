namespace Conic;

/// <summary>Template n is in the sets of the n-th subset of R among M, in lexicographic order.</summary>
/// <param name="Sets">The number of sets, M.</param>
/// <param name="SetsPerLabel">The number of sets that each template is in, R.</param>
internal sealed record BinomialStructure(int Sets, int SetsPerLabel) : RuledStructure
{
    public override string Name => $"binomial:{Sets},{SetsPerLabel}";

    public override int TemplateCount => (int)Choose(Sets, SetsPerLabel);

    public override int GroupCount => Sets;

    public override int GroupSize => (int)Choose(Sets - 1, SetsPerLabel - 1);

    /// <summary>C(n, k), or <see cref="long.MaxValue"/> where it is more than an int holds.</summary>
    public static long Choose(int n, int k)
    {
        if (k < 0 || k > n)
            return 0;
        long value = 1;
        for (int taken = 0; taken < Math.Min(k, n - k); taken++)
        {
            value = value * (n - taken) / (taken + 1);
            if (value > int.MaxValue)
                return long.MaxValue;
        }

        return value;
    }

    /// <summary>The template that is in exactly these R sets, which are in rising order.</summary>
    public int Rank(ReadOnlySpan<int> sets)
    {
        long later = 0;
        for (int place = 0; place < SetsPerLabel; place++)
            later += Choose(Sets - 1 - sets[place], SetsPerLabel - place);
        return (int)(TemplateCount - 1 - later);
    }

    /// <summary>Writes the R sets that a template is in, in rising order.</summary>
    public void Unrank(int template, Span<int> sets)
    {
        long later = TemplateCount - 1 - template;
        for (int place = 0, set = 0; place < SetsPerLabel; place++, set++)
        {
            while (Choose(Sets - 1 - set, SetsPerLabel - place) > later)
                set++;
            later -= Choose(Sets - 1 - set, SetsPerLabel - place);
            sets[place] = set;
        }
    }

    /// <summary>Walks the subsets of R − 1 among the other sets, and ranks each with this set put in.</summary>
    public override int[] Members(int group)
    {
        int[] members = new int[GroupSize], sets = new int[SetsPerLabel];
        int[] others = [.. Enumerable.Range(0, SetsPerLabel - 1)];
        for (int index = 0; index < members.Length; index++)
        {
            for (int place = 0; place < others.Length; place++)
                sets[place] = others[place] < group ? others[place] : others[place] + 1;
            sets[^1] = group;
            Array.Sort(sets);
            members[index] = Rank(sets);
            Advance(others, Sets - 1);
        }

        return members;
    }

    private static void Advance(Span<int> subset, int among)
    {
        int place = subset.Length - 1;
        while (place >= 0 && subset[place] == among - subset.Length + place)
            place--;
        if (place < 0)
            return;
        for (int next = subset[place] + 1; place < subset.Length; place++)
            subset[place] = next++;
    }
}
