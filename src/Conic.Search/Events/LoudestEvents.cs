namespace Conic.Search;

/// <summary>The best triggers by reweighted SNR, no two within a second, kept in bounded memory.</summary>
internal sealed class LoudestEvents(int count)
{
    public const double Separation = 1;

    // A newcomer between two events displaces both, so some wait in reserve.
    private readonly int _kept = 4 * count;
    private readonly List<Trigger> _events = [];

    /// <summary>The best first.</summary>
    public IEnumerable<Trigger> Events => _events.Take(count);

    public void Add(in Trigger trigger)
    {
        double rank = trigger.ReweightedSnr;
        if (_events.Count == _kept && rank <= _events[^1].ReweightedSnr)
            return;

        int place = 0;
        for (; place < _events.Count && _events[place].ReweightedSnr >= rank; place++)
        {
            if (AreOneEvent(_events[place], trigger))
                return;
        }

        for (int i = _events.Count - 1; i >= place; i--)
        {
            if (AreOneEvent(_events[i], trigger))
                _events.RemoveAt(i);
        }

        _events.Insert(place, trigger);
        if (_events.Count > _kept)
            _events.RemoveAt(_kept);
    }

    private static bool AreOneEvent(in Trigger a, in Trigger b) => Math.Abs(a.EndTime - b.EndTime) < Separation;
}
