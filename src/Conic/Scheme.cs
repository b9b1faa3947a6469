namespace Conic;

/// <summary>Which templates are summed into each conic template: the paper's sets U_m. Immutable.</summary>
/// <remarks>Templates and groups are numbered from 0. Every template is in at least one group.</remarks>
public sealed class Scheme
{
    private readonly int[] _starts;
    private readonly int[] _members;

    private Scheme(string name, int templateCount, int[] starts, int[] members) =>
        (Name, TemplateCount, _starts, _members) = (name, templateCount, starts, members);

    /// <summary>How the groups were chosen, such as <c>partition:16</c>.</summary>
    public string Name { get; }

    /// <summary>The number of templates, N.</summary>
    public int TemplateCount { get; }

    /// <summary>The number of groups, M.</summary>
    public int GroupCount => _starts.Length - 1;

    /// <summary>Where each group starts in <see cref="Members"/>, and then where the last one ends.</summary>
    internal ReadOnlySpan<int> Starts => _starts;

    /// <summary>The templates of all groups, end to end.</summary>
    internal ReadOnlySpan<int> Members => _members;

    /// <summary>Groups of consecutive templates. The last group is short where the size does not divide N.</summary>
    /// <param name="templateCount">The number of templates, N.</param>
    /// <param name="groupSize">The number of templates in a group, P. A size of 1 compresses nothing.</param>
    public static Scheme Partition(int templateCount, int groupSize)
    {
        CheckTemplateCount(templateCount);
        ArgumentOutOfRangeException.ThrowIfLessThan(groupSize, 1);

        int[] starts = new int[((templateCount - 1) / groupSize) + 2];
        for (int group = 0; group < starts.Length; group++)
            starts[group] = (int)Math.Min((long)group * groupSize, templateCount);
        return new Scheme($"partition:{groupSize}", templateCount, starts, [.. Enumerable.Range(0, templateCount)]);
    }

    /// <summary>Any groups. They may differ in size, and a template may be in several.</summary>
    /// <param name="templateCount">The number of templates, N.</param>
    /// <param name="groups">The templates of each group.</param>
    /// <exception cref="ArgumentException">
    /// A group is empty, repeats a template or names one that does not exist; or a template is in no group.
    /// </exception>
    public static Scheme FromGroups(int templateCount, IEnumerable<IEnumerable<int>> groups)
    {
        CheckTemplateCount(templateCount);
        ArgumentNullException.ThrowIfNull(groups);

        List<int> starts = [0], members = [];
        foreach (IEnumerable<int> group in groups)
        {
            members.AddRange(group ?? []);
            starts.Add(members.Count);
        }

        return Validated("groups", templateCount, [.. starts], [.. members]);
    }

    /// <summary>The templates of one group, U_m.</summary>
    public ReadOnlySpan<int> Group(int group)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(group);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(group, GroupCount);
        return _members.AsSpan(_starts[group].._starts[group + 1]);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Takes ownership of lists that may come from anywhere, and trusts nothing in them.</summary>
    internal static Scheme Validated(string name, int templateCount, int[] starts, int[] members)
    {
        if (starts is not [0, .., var end] || end != members.Length)
            throw new ArgumentException("The groups are missing or incomplete.");
        if (members.Length < templateCount)
            throw new ArgumentException($"The groups name {members.Length} templates of {templateCount}.");

        int[] lastGroupOf = new int[templateCount];
        Array.Fill(lastGroupOf, -1);
        for (int group = 0; group < starts.Length - 1; group++)
        {
            if (starts[group + 1] <= starts[group] || starts[group + 1] > end)
                throw new ArgumentException($"Group {group} is empty.");
            foreach (int template in members.AsSpan(starts[group]..starts[group + 1]))
            {
                if ((uint)template >= (uint)templateCount)
                    throw new ArgumentException($"Group {group} names template {template}, of {templateCount}.");
                if (lastGroupOf[template] == group)
                    throw new ArgumentException($"Group {group} names template {template} twice.");
                lastGroupOf[template] = group;
            }
        }

        int missing = Array.IndexOf(lastGroupOf, -1);
        return missing < 0
            ? new Scheme(name, templateCount, starts, members)
            : throw new ArgumentException($"Template {missing} is in no group.");
    }

    private static void CheckTemplateCount(int templateCount)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(templateCount, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(templateCount, ConicBank.MaxTemplateCount);
    }
}
