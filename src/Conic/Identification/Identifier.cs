using Conic.Kernels;

namespace Conic;

/// <summary>Names the templates of a signal from its statistics X_m, and from as few x_n as its rule allows.</summary>
/// <remarks>An instance holds scratch and serves one thread. No call allocates.</remarks>
internal sealed class Identifier
{
    private readonly Scheme _scheme;
    private readonly float[] _weights;
    private readonly bool _bisects;
    private readonly Shortlist? _shortlist;
    private readonly Memberships? _memberships;
    private readonly float[] _weighted, _largest;
    private readonly int[] _listed, _ranked;
    private readonly LoudGroup[] _loudest;
    private readonly SignalComponent[] _components;

    /// <summary>Prepares a rule for a scheme.</summary>
    /// <param name="scheme">The groups.</param>
    /// <param name="depth">The i of I_i. For a signal of several dimensions, it is raised to their number.</param>
    /// <param name="rule">What chooses the templates to evaluate.</param>
    /// <param name="level">X_T or its fraction f, for the rules that have one.</param>
    /// <param name="dimensions">How many templates to name, j.</param>
    /// <param name="weights">What each X_m is multiplied by before groups are ranked, or null for 1.</param>
    /// <exception cref="ArgumentException">The rule does not suit the scheme.</exception>
    public Identifier(
        Scheme scheme, int depth, IdentificationRule rule = IdentificationRule.Standard, double level = 0,
        int dimensions = 1, float[]? weights = null)
    {
        depth = dimensions > 1 ? Math.Max(depth, dimensions) : depth;
        (_scheme, _bisects) = (scheme, rule == IdentificationRule.Bisection);
        EvaluatesNothing = depth == 0 && rule == IdentificationRule.Standard;
        _weights = weights ?? [.. Enumerable.Repeat(1f, scheme.GroupCount)];
        _shortlist = Shortlist.For(scheme, rule, depth, level);
        if (depth == 0 && NeedsFollowUp(scheme, rule))
        {
            throw new ArgumentOutOfRangeException(
                null, $"At least one group of {scheme.Name} must be followed up, to tell its members apart.");
        }

        if (_bisects && Groups(scheme).Any(group => scheme.Summed(group).Length < scheme.Group(group).Length))
        {
            throw new ArgumentException(
                $"Bisection needs sums of whole groups, which {scheme.Name} lacks. Use the standard rule.");
        }

        bool overlaps = Memberships.Count(scheme) > scheme.TemplateCount;
        _memberships = overlaps || _shortlist is not null ? new Memberships(scheme) : null;
        int groups = _shortlist is null ? Math.Clamp(depth, 1, scheme.GroupCount) : 0;
        (_loudest, _largest, _ranked) = (new LoudGroup[groups], new float[groups], new int[groups]);
        _listed = new int[_shortlist is null ? 0 : scheme.TemplateCount];
        _weighted = new float[scheme.GroupCount];
        _components = new SignalComponent[dimensions];
    }

    /// <summary>How many of the loudest groups are all that the rule needs, or 0 if it needs every X_m.</summary>
    public int LoudGroupCount => _loudest.Length;

    /// <summary>Whether the rule is I_0, which reads a label and evaluates no x_n.</summary>
    public bool EvaluatesNothing { get; }

    /// <summary>The j best templates of the last call, best first. I_0 evaluates none, and gives an SNR of 0.</summary>
    public ReadOnlySpan<SignalComponent> Components => _components;

    /// <summary>Whether the X_m alone cannot name a template, so that there is no I_0.</summary>
    public static bool NeedsFollowUp(Scheme scheme, IdentificationRule rule) =>
        rule == IdentificationRule.Bisection
        || (Memberships.Count(scheme) == scheme.TemplateCount
            && Groups(scheme).Any(group => scheme.Summed(group).Length > 1));

    /// <summary>Identifies from all the raw X_m.</summary>
    public Identified Identify<TMembers>(ReadOnlySpan<float> statistics, TMembers members)
        where TMembers : IMemberStatistics, allows ref struct
    {
        statistics.CopyTo(_weighted);
        Weighting.Apply(_weights, _weighted);
        if (_shortlist is null)
        {
            TopK.Select<float>(_weighted, _largest, _ranked);
            for (int place = 0; place < _loudest.Length; place++)
                _loudest[place] = new LoudGroup(_ranked[place], _largest[place]);
            return IdentifyAmong(_loudest, members);
        }

        _components.AsSpan().Fill(new SignalComponent(-1, 0));
        int count = _shortlist.List(statistics, _weighted, _listed);
        foreach (int template in _listed.AsSpan(0, count))
            Offer(template, EvaluatesNothing ? 0 : members.Of(template));
        return Result(LoudestGroupOf(_components[0].TemplateId), EvaluatesNothing ? 0 : count);
    }

    /// <summary>Identifies from the <see cref="LoudGroupCount"/> loudest groups and their weighted X_m.</summary>
    public Identified IdentifyAmong<TMembers>(ReadOnlySpan<LoudGroup> loudest, TMembers members)
        where TMembers : IMemberStatistics, allows ref struct
    {
        _components.AsSpan().Fill(new SignalComponent(-1, 0));
        int bestGroup = -1, evaluations = 0;
        for (int place = 0; place < loudest.Length; place++)
        {
            (int group, float statistic) = loudest[place];
            int leader = _components[0].TemplateId;
            if (EvaluatesNothing)
                Offer(_scheme.Summed(group)[0], 0);
            else if (_bisects)
                evaluations += Bisect(group, statistic / _weights[group], members);
            else
                evaluations += EvaluateMembers(group, loudest[..place], members);
            bestGroup = _components[0].TemplateId == leader ? bestGroup : group;
        }

        return Result(bestGroup, evaluations);
    }

    private int EvaluateMembers<TMembers>(int group, ReadOnlySpan<LoudGroup> done, TMembers members)
        where TMembers : IMemberStatistics, allows ref struct
    {
        int evaluations = 0;
        foreach (int template in _scheme.Group(group))
        {
            if (_memberships is not null && IsInAny(_memberships.GroupsOf(template), done))
                continue;
            Offer(template, members.Of(template));
            evaluations++;
        }

        return evaluations;
    }

    private int Bisect<TMembers>(int group, float sum, TMembers members)
        where TMembers : IMemberStatistics, allows ref struct
    {
        int start = 0, levels = 0;
        for (int count = _scheme.Group(group).Length; count > 1; levels++)
        {
            // The second half is its parent less the first. Means keep the halves of an odd count comparable.
            int half = count / 2;
            float first = members.OfHalf(group, start, half), second = sum - first;
            (start, count, sum) = first / half >= second / (count - half)
                ? (start, half, first)
                : (start + half, count - half, second);
        }

        int template = _scheme.Group(group)[start];
        foreach (SignalComponent component in _components)
        {
            if (component.TemplateId == template)
                return levels;
        }

        Offer(template, sum);
        return levels;
    }

    private void Offer(int template, float snr)
    {
        int place = _components.Length;
        for (; place > 0 && (_components[place - 1].TemplateId < 0 || snr > _components[place - 1].Snr); place--)
        {
            if (place < _components.Length)
                _components[place] = _components[place - 1];
        }

        if (place < _components.Length)
            _components[place] = new SignalComponent(template, snr);
    }

    private int LoudestGroupOf(int template)
    {
        int loudest = -1;
        foreach (int group in _memberships!.GroupsOf(template))
            loudest = loudest < 0 || _weighted[group] > _weighted[loudest] ? group : loudest;
        return loudest;
    }

    private Identified Result(int group, int evaluations) =>
        new(_components[0].TemplateId, group, _scheme.GroupCount + evaluations);

    private static IEnumerable<int> Groups(Scheme scheme) => Enumerable.Range(0, scheme.GroupCount);

    private static bool IsInAny(ReadOnlySpan<int> groups, ReadOnlySpan<LoudGroup> others)
    {
        foreach (LoudGroup other in others)
        {
            if (groups.Contains(other.Group))
                return true;
        }

        return false;
    }
}
