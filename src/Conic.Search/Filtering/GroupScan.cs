using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Filters a family's conic templates along a segment, then follows up where they were loud.</summary>
/// <remarks>
/// All groups take their turn on a batch of blocks while it is in the cache. The follow-ups wait until the end, and go
/// group by group, so that each group's ratios are made once.
/// </remarks>
internal sealed class GroupScan(
    ReferenceOutput output, RatioSampler sampler, LaneCorrelator correlator, FollowUp followUp, MemberScan members)
{
    private readonly WindowGrid _grid = sampler.Grid;

    // The group in the upper half, and the sample in the lower, so that they sort by group and then by time.
    private readonly List<long> _leads = new(1 << 14);

    public long FollowUps { get; private set; }

    /// <summary>Template-seconds filtered member by member, where groups were too loud to follow up.</summary>
    public double SecondsFilteredFlat { get; private set; }

    public void Scan(FamilyPlan family)
    {
        Group[] groups = family.Family.Groups;
        for (int batch = 0; batch < output.Batches; batch++)
        {
            output.Load(batch, family.BinsUsed);
            for (int group = 0; group < groups.Length; group++)
                Filter(group, family.Filters[group], groups[group].Members, batch);
        }

        _leads.Sort();
        int loaded = -1;
        foreach (long lead in _leads)
        {
            if (lead >> 32 != loaded)
                followUp.Load(groups[loaded = (int)(lead >> 32)].Members);
            followUp.LookAtGroup(centre: (int)lead - _grid.Bins);
        }

        FollowUps += _leads.Count;
        _leads.Clear();
    }

    private void Filter(int group, GroupFilter filter, Member[] its, int batch)
    {
        int earlier = _leads.Count;
        var loud = correlator.Correlate(output.Blocks, filter.FirstBin, filter.Response, filter.GatePower);
        Cover(group, loud, batch, spacing: _grid.BlockBins / filter.Response.Length);

        double seconds = (double)output.BatchStep / _grid.Rate;
        if (_leads.Count - earlier > CostModel.MostFollowUps(_grid, its.Length, seconds))
        {
            CollectionsMarshal.SetCount(_leads, earlier);
            members.ScanBatch(its, batch);
            SecondsFilteredFlat += its.Length * seconds;
        }
    }

    /// <summary>Adds the follow-ups that cover all times whose nearest sample is a loud one.</summary>
    private void Cover(int group, ReadOnlySpan<LoudSample> loud, int batch, int spacing)
    {
        int reach = (spacing + 1) / 2, covered = int.MinValue;
        foreach (LoudSample sample in loud)
        {
            int at = batch * output.BatchStep + sample.Index * spacing;
            if (at >= output.Samples)
                break;
            for (covered = Math.Max(covered, at - reach); covered < at + reach; covered += FollowUp.Span)
                _leads.Add(((long)group << 32) + _grid.Bins + covered + FollowUp.Span / 2);
        }
    }
}
