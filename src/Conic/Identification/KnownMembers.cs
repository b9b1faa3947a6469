namespace Conic;

/// <summary>Statistics x_n that are all at hand, as in a simulation.</summary>
internal readonly ref struct KnownMembers(Scheme scheme, ReadOnlySpan<float> statistics) : IMemberStatistics
{
    private readonly ReadOnlySpan<float> _statistics = statistics;

    public float Of(int template) => _statistics[template];

    public float OfHalf(int group, int start, int count)
    {
        float sum = 0;
        foreach (int template in scheme.Group(group).Slice(start, count))
            sum += _statistics[template];
        return sum;
    }
}
