namespace Conic.Search;

/// <summary>Stretches of GPS time, joined end to end into one clock that stands still in the gaps.</summary>
internal sealed class LiveTime
{
    private readonly List<GpsSpan> _spans = [];
    private readonly double[] _starts, _before;

    /// <summary>Takes spans in any order. They may overlap.</summary>
    public LiveTime(IEnumerable<GpsSpan> spans)
    {
        foreach (GpsSpan span in spans.Where(span => span.End > span.Start).OrderBy(span => span.Start))
        {
            if (_spans is [.., var last] && span.Start <= last.End)
                _spans[^1] = new(last.Start, Math.Max(last.End, span.End));
            else
                _spans.Add(span);
        }

        _starts = [.. _spans.Select(span => span.Start)];
        _before = new double[_spans.Count];
        for (int i = 0; i < _spans.Count; i++)
            (_before[i], Seconds) = (Seconds, Seconds + (_spans[i].End - _spans[i].Start));
    }

    public double Seconds { get; }

    /// <summary>The live seconds before a GPS time, or null if that time is not live.</summary>
    public double? Clock(double time)
    {
        int found = Array.BinarySearch(_starts, time), i = found >= 0 ? found : ~found - 1;
        return i >= 0 && time <= _spans[i].End ? _before[i] + (time - _starts[i]) : null;
    }

    public LiveTime SharedWith(LiveTime other)
    {
        List<GpsSpan> shared = [];
        for (int i = 0, j = 0; i < _spans.Count && j < other._spans.Count;)
        {
            GpsSpan mine = _spans[i], theirs = other._spans[j];
            shared.Add(new(Math.Max(mine.Start, theirs.Start), Math.Min(mine.End, theirs.End)));
            (i, j) = mine.End < theirs.End ? (i + 1, j) : (i, j + 1);
        }

        return new(shared);
    }

    public LiveTime Without(double start, double end) => new(_spans.SelectMany(span => (GpsSpan[])
        [new(span.Start, Math.Min(span.End, start)), new(Math.Max(span.Start, end), span.End)]));
}
