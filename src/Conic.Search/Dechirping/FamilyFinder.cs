namespace Conic.Search;

/// <summary>Covers a bank with few references, so that each template's ratio to one of them fits in a window.</summary>
internal sealed class FamilyFinder
{
    private const int Nodes = WindowReach.Nodes, ReferencesTried = 24;

    private readonly int _rate;
    private readonly double _reach;

    // For each candidate, longest first: its id, its nodes in band, and its time to merger at each node.
    private readonly int[] _ids, _nodesInBand;
    private readonly double[] _times;

    private FamilyFinder(Waveform[] waveforms, IEnumerable<int> ids, int rate, int windowBins, double low)
    {
        var reach = new WindowReach(rate, windowBins, low);
        (_rate, _reach) = (rate, reach.OfMember);
        _ids = [.. ids.OrderByDescending(id => waveforms[id].TimeToMerger(low))];
        _nodesInBand = [.. _ids.Select(id => reach.CountInBand(waveforms[id]))];
        _times = [.. _ids.SelectMany(id => reach.Frequencies.Select(waveforms[id].TimeToMerger))];
    }

    /// <summary>Families with one group each, whose members are not yet aligned.</summary>
    public static Family[] Find(Waveform[] waveforms, int windowBins, double low) =>
    [
        .. Enumerable.Range(0, waveforms.Length)
            .GroupBy(id => WindowGrid.RateFor(waveforms[id].EndFrequency))
            .OrderByDescending(sameRate => sameRate.Key)
            .SelectMany(sameRate => new FamilyFinder(waveforms, sameRate, sameRate.Key, windowBins, low).Cover()),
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

    /// <summary>Whether the member's lags behind the reference, at all frequencies, fit in a window.</summary>
    private bool Covers(int reference, int member)
    {
        double earliest = double.MaxValue, latest = double.MinValue;
        for (int j = 0; j < _nodesInBand[member]; j++)
        {
            double lag = _times[member * Nodes + j] - _times[reference * Nodes + j];
            (earliest, latest) = (Math.Min(earliest, lag), Math.Max(latest, lag));
        }

        return member == reference || latest - earliest <= 2 * _reach;
    }
}
