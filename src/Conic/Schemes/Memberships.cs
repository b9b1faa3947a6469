namespace Conic;

/// <summary>A scheme read the other way round: the groups that each template is in.</summary>
internal sealed class Memberships
{
    private readonly int[] _starts;
    private readonly int[] _groups;

    public Memberships(Scheme scheme)
    {
        if (Count(scheme) > Array.MaxLength)
            throw new ArgumentException($"The groups of {scheme.Name} have too many members to be followed up.");

        (_starts, _groups) = (new int[scheme.TemplateCount + 1], new int[Count(scheme)]);
        for (int group = 0; group < scheme.GroupCount; group++)
        {
            foreach (int template in scheme.Group(group))
                _starts[template]++;
        }

        for (int template = 1; template < _starts.Length; template++)
            _starts[template] += _starts[template - 1];

        // Filling from the back moves each template's end down to its start.
        for (int group = scheme.GroupCount - 1; group >= 0; group--)
        {
            foreach (int template in scheme.Group(group))
                _groups[--_starts[template]] = group;
        }
    }

    /// <summary>The sum of the groups' sizes, which is N if they are disjoint.</summary>
    public static long Count(Scheme scheme) =>
        Enumerable.Range(0, scheme.GroupCount).Sum(group => (long)scheme.GroupSize(group));

    public ReadOnlySpan<int> GroupsOf(int template) => _groups.AsSpan(_starts[template].._starts[template + 1]);
}
