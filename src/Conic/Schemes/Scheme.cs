namespace Conic;

/// <summary>Which templates are summed into each conic template: the paper's sets U_m. Immutable.</summary>
/// <remarks>
/// Templates and groups are numbered from 0. Every template is in at least one group.
/// <see cref="Parse"/> makes a scheme from its name.
/// </remarks>
public sealed partial class Scheme
{
    // A scheme either lists its groups, or has a rule that gives each one when it is asked for.
    private readonly int[] _starts = [];
    private readonly int[] _members = [];
    private int[]?[]? _ruledGroups;

    private Scheme(string name, int templateCount, SchemeStructure structure, int[] starts, int[] members)
    {
        (Name, TemplateCount, GroupCount, Structure) = (name, templateCount, starts.Length - 1, structure);
        (_starts, _members) = (starts, members);
    }

    private Scheme(RuledStructure rule) =>
        (Name, TemplateCount, GroupCount, Structure) = (rule.Name, rule.TemplateCount, rule.GroupCount, rule);

    /// <summary>How the groups were chosen, such as <c>partition:16</c>.</summary>
    public string Name { get; }

    /// <summary>The number of templates, N.</summary>
    public int TemplateCount { get; }

    /// <summary>The number of groups, M.</summary>
    public int GroupCount { get; }

    /// <summary>The share of inner products that detection saves, κ = 1 − M/N. It can be negative.</summary>
    public double Compression => 1 - ((double)GroupCount / TemplateCount);

    /// <summary>What statistics and identification may assume about the groups.</summary>
    internal SchemeStructure Structure { get; }

    /// <summary>Where each group starts in <see cref="Members"/>, and then where the last one ends.</summary>
    internal ReadOnlySpan<int> Starts => _starts;

    /// <summary>The templates of all groups, end to end. Empty where a rule gives the groups.</summary>
    internal ReadOnlySpan<int> Members => _members;

    /// <summary>Groups of consecutive templates. The last group is short where the size does not divide N.</summary>
    /// <param name="templateCount">The number of templates, N: from 1 to 2³⁰.</param>
    /// <param name="groupSize">The number of templates in a group, P: from 1, which compresses nothing.</param>
    public static Scheme Partition(int templateCount, int groupSize)
    {
        CheckTemplateCount(templateCount);
        CheckGroupSize(groupSize);

        int[] starts = new int[((templateCount - 1) / groupSize) + 2];
        for (int group = 0; group < starts.Length; group++)
            starts[group] = (int)Math.Min((long)group * groupSize, templateCount);
        int[] members = [.. Enumerable.Range(0, templateCount)];
        return new Scheme($"partition:{groupSize}", templateCount, new PartitionStructure(), starts, members);
    }

    /// <summary>Any groups. They may differ in size, and a template may be in several.</summary>
    /// <param name="templateCount">The number of templates, N: from 1 to 2³⁰.</param>
    /// <param name="groups">The templates of each group.</param>
    /// <exception cref="ArgumentException">
    /// A group is empty, repeats a template or names one that does not exist; or a template is in no group.
    /// </exception>
    public static Scheme FromGroups(int templateCount, IEnumerable<IEnumerable<int>> groups) =>
        Listed("groups", templateCount, groups);

    /// <summary>The templates that one group stands for, U_m.</summary>
    /// <remarks>A coarsened bank's group starts with its representative, which alone is the conic template.</remarks>
    public ReadOnlySpan<int> Group(int group)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(group);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(group, GroupCount);
        if (Structure is not RuledStructure rule)
            return _members.AsSpan(_starts[group].._starts[group + 1]);

        // Threads that race here compute equal lists, so either may win.
        return (_ruledGroups ??= new int[]?[GroupCount])[group] ??= rule.Members(group);
    }

    /// <summary>The number of templates that a group stands for, without listing them.</summary>
    internal int GroupSize(int group) => Structure is RuledStructure rule ? rule.GroupSize : Group(group).Length;

    /// <summary>The templates that are summed into H_m. A list that a rule gives is new, and is not kept.</summary>
    internal ReadOnlySpan<int> Summed(int group) => Structure switch
    {
        RuledStructure rule => rule.Members(group),
        CoarseStructure => Group(group)[..1],
        _ => Group(group),
    };

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Takes ownership of lists that may come from anywhere, and trusts nothing in them.</summary>
    internal static Scheme Validated(string name, int templateCount, int[] starts, int[] members)
    {
        if (starts is not [0, .., var end] || end != members.Length)
            throw new ArgumentException("The groups are missing or incomplete.");
        if (members.Length < templateCount)
        {
            throw new ArgumentException(
                $"The groups name {members.Length} templates of {templateCount}, and each must be in one.");
        }

        int[] lastGroupOf = new int[templateCount];
        Array.Fill(lastGroupOf, -1);
        for (int group = 0; group < starts.Length - 1; group++)
        {
            if (starts[group + 1] <= starts[group] || starts[group + 1] > end)
                throw new ArgumentException($"Group {group} is empty.");
            foreach (int template in members.AsSpan(starts[group]..starts[group + 1]))
            {
                if ((uint)template >= (uint)templateCount)
                {
                    throw new ArgumentException(
                        $"Group {group} names template {template}, but they count from 0 to {templateCount - 1}.");
                }

                if (lastGroupOf[template] == group)
                    throw new ArgumentException($"Group {group} names template {template} twice.");
                lastGroupOf[template] = group;
            }
        }

        int missing = Array.IndexOf(lastGroupOf, -1);
        SchemeStructure structure = members.Length == templateCount ? new PartitionStructure() : new GeneralStructure();
        return missing < 0
            ? new Scheme(name, templateCount, structure, starts, members)
            : throw new ArgumentException($"Template {missing} is in no group.");
    }

    /// <summary>Groups that share no template. With <paramref name="firstMemberOnly"/>, a coarsened bank.</summary>
    internal static Scheme Disjoint(string name, int templateCount, int[][] groups, bool firstMemberOnly)
    {
        Scheme scheme = Listed(name, templateCount, groups);
        return firstMemberOnly ? scheme.AsCoarse(name) : scheme.RequireDisjoint();
    }

    /// <summary>The same groups, each represented by its first member.</summary>
    internal Scheme AsCoarse(string name) => RequireDisjoint().With(name, new CoarseStructure());

    internal static void CheckTemplateCount(int templateCount)
    {
        if (templateCount is < 1 or > ConicBank.MaxTemplateCount)
        {
            throw new ArgumentOutOfRangeException(
                nameof(templateCount),
                $"The number of templates must be from 1 to {ConicBank.MaxTemplateCount}, not {templateCount}.");
        }
    }

    private Scheme RequireDisjoint() =>
        Structure is PartitionStructure ? this : throw new ArgumentException("The groups share templates.");

    private Scheme With(string name, SchemeStructure structure) =>
        new(name, TemplateCount, structure, _starts, _members);

    private static Scheme Listed(string name, int templateCount, IEnumerable<IEnumerable<int>> groups)
    {
        CheckTemplateCount(templateCount);
        ArgumentNullException.ThrowIfNull(groups);

        List<int> starts = [0], members = [];
        foreach (IEnumerable<int> group in groups)
        {
            members.AddRange(group ?? []);
            starts.Add(members.Count);
        }

        return Validated(name, templateCount, [.. starts], [.. members]);
    }

    private static void CheckGroupSize(int groupSize)
    {
        if (groupSize < 1)
        {
            throw new ArgumentOutOfRangeException(
                nameof(groupSize), $"The group size must be at least 1, not {groupSize}.");
        }
    }
}
