namespace Conic.Search;

/// <summary>Covers a bank with few references, so that each template's ratio to one of them fits in a window.</summary>
internal sealed class FamilyFinder
{
    private const int Nodes = 12, ReferencesTried = 24;

    private readonly int _rate;
    private readonly double _reach;
    private readonly double[] _frequencies, _powers;

    // For each candidate, longest first: its id, its nodes in band, and its time to merger at each node.
    private readonly int[] _ids, _nodesInBand;
    private readonly double[] _times;

    private FamilyFinder(Waveform[] waveforms, IEnumerable<int> ids, int rate, int windowBins, SignalPower power)
    {
        double window = (double)windowBins / rate, low = power.LowFrequency;
        _rate = rate;

        // A filter rings on beyond its delays, for about as long as its rise below the band takes.
        _reach = Math.Max(window / 2 - Math.Max(2 / low, window / 10), window / 20);
        double step = Math.Pow(Math.Max(rate / low, 2), 1.0 / Nodes), half = Math.Sqrt(step);
        _frequencies = [.. Enumerable.Range(0, Nodes).Select(j => low * Math.Pow(step, j))];
        _powers = [.. _frequencies.Select(f => power.Below(f * half) - power.Below(f / half))];

        _ids = [.. ids.OrderByDescending(id => waveforms[id].TimeToMerger(low))];
        _nodesInBand = [.. _ids.Select(id => _frequencies.Count(f => f <= waveforms[id].EndFrequency * half))];
        _times = [.. _ids.SelectMany(id => _frequencies.Select(f => waveforms[id].TimeToMerger(f)))];
    }

    /// <summary>Families with one group each, whose members are not yet aligned.</summary>
    public static Family[] Find(Waveform[] waveforms, int windowBins, SignalPower power) =>
    [
        .. Enumerable.Range(0, waveforms.Length)
            .GroupBy(id => WindowGrid.RateFor(waveforms[id].EndFrequency))
            .OrderByDescending(sameRate => sameRate.Key)
            .SelectMany(sameRate => new FamilyFinder(waveforms, sameRate, sameRate.Key, windowBins, power).Cover()),
    ];

    /// <summary>Takes the longest template left, with the reference that covers it and the most others.</summary>
    private IEnumerable<Family> Cover()
    {
        var covered = new bool[_ids.Length];
        for (int seed = 0; seed < _ids.Length; seed++)
        {
            if (covered[seed])
                continue;

            List<int> near = [];
            for (int i = seed; i < _ids.Length && _times[i * Nodes] > _times[seed * Nodes] - 3 * _reach; i++)
            {
                if (!covered[i])
                    near.Add(i);
            }

            List<int> references = near.FindAll(reference => Covers(reference, seed));
            int stride = Math.Max(1, references.Count / ReferencesTried);
            int best = references.Where((_, i) => (references.Count - 1 - i) % stride == 0)
                .MaxBy(reference => near.Count(member => Covers(reference, member)));

            List<int> members = near.FindAll(member => Covers(best, member));
            members.ForEach(member => covered[member] = true);
            Member[] unaligned = [.. members.Select(i => new Member(_ids[i], Weight: 1, Delay: 0, Phase: 0))];
            yield return new Family(_ids[best], _rate, [new Group(unaligned, FilterBins: 0)]);
        }
    }

    /// <summary>Whether the member's delay behind the reference stays near its mean, at every frequency.</summary>
    private bool Covers(int reference, int member)
    {
        double weighted = 0, total = 0, earliest = double.MaxValue, latest = double.MinValue;
        for (int j = 0; j < _nodesInBand[member]; j++)
        {
            double delay = _times[member * Nodes + j] - _times[reference * Nodes + j];
            (weighted, total) = (weighted + _powers[j] * delay, total + _powers[j]);
            (earliest, latest) = (Math.Min(earliest, delay), Math.Max(latest, delay));
        }

        return member == reference || Math.Max(latest - weighted / total, weighted / total - earliest) <= _reach;
    }
}
