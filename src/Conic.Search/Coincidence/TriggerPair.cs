namespace Conic.Search;

/// <summary>Two detectors' triggers of one template.</summary>
/// <param name="Time">The first trigger's end time.</param>
/// <param name="Rank">The network's reweighted SNR: the root of the sum of the two squares.</param>
/// <param name="First">The trigger's index among the first detector's.</param>
/// <param name="Second">The trigger's index among the second detector's.</param>
internal readonly record struct TriggerPair(double Time, double Rank, int First, int Second) : IComparable<TriggerPair>
{
    public int CompareTo(TriggerPair other) =>
        Time != other.Time ? Time.CompareTo(other.Time) : (First, Second).CompareTo((other.First, other.Second));

    /// <summary>The pairs that no other within a window outranks. Of equals, the earliest stays.</summary>
    /// <remarks>Sorts <paramref name="pairs"/> by time.</remarks>
    public static List<TriggerPair> Cluster(List<TriggerPair> pairs, double window)
    {
        pairs.Sort();
        var beaten = new bool[pairs.Count];

        // Ranks descend up the stack, so each pair meets its nearest better on either side.
        Stack<int> standing = [];
        for (int i = 0; i < pairs.Count; i++)
        {
            while (standing.TryPeek(out int earlier) && pairs[earlier].Rank < pairs[i].Rank)
                beaten[standing.Pop()] |= pairs[i].Time - pairs[earlier].Time <= window;
            beaten[i] = standing.TryPeek(out int better) && pairs[i].Time - pairs[better].Time <= window;
            standing.Push(i);
        }

        return [.. pairs.Where((_, i) => !beaten[i])];
    }
}
