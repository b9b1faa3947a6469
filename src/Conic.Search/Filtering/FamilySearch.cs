using Conic.Kernels;

namespace Conic.Search;

/// <summary>Searches one segment with one family at a time, for families of one rate. Serves one thread.</summary>
internal sealed class FamilySearch : IDisposable
{
    // Groups take turns on a batch of blocks while it is in the cache, as many as have room there for their ratios.
    private const int RatioBytesPerTurn = 512 << 10, FlatMembersPerTurn = 16;

    private readonly SearchPlan _plan;
    private readonly WindowGrid _grid;
    private readonly RatioSampler _sampler;
    private readonly ReferenceOutput _output;
    private readonly FollowUp _followUp;
    private readonly LaneCorrelator _correlator;
    private readonly BlockResponse _interpolator;
    private readonly int _membersPerTurn;
    private readonly AlignedBuffer<Complex<float>> _ratios, _responses;
    private readonly float[] _screens;
    private readonly bool[] _sampled;
    private readonly int[] _centres;

    public FamilySearch(SearchPlan plan, WindowGrid grid, List<Trigger> peaks)
    {
        (_plan, _grid) = (plan, grid);
        _sampler = new RatioSampler(grid, plan.Bank.Templates);
        _output = new ReferenceOutput(grid, plan.Layout, plan.Fft);
        _followUp = new FollowUp(_output, _sampler, plan.Threshold, peaks, plan.Fft);
        _correlator = new LaneCorrelator(grid.BlockBins);
        _interpolator = new BlockResponse(grid.Bins, plan.Fft);

        _membersPerTurn = Math.Max(RatioBytesPerTurn / (8 * grid.Bins), FlatMembersPerTurn);
        int rows = Math.Max(
            _membersPerTurn, plan.Families.Max(f => f.Family.Groups.Max(group => group.Members.Length)));
        _ratios = new((long)rows * grid.Bins);
        _responses = new(FlatMembersPerTurn * grid.BlockBins);
        (_screens, _sampled) = (new float[rows], new bool[rows]);
        _centres = new int[_output.BatchStep / FollowUp.Span + grid.Bins];
    }

    public long FollowUps { get; private set; }

    /// <summary>Template-seconds filtered member by member, where groups were too loud to follow up.</summary>
    public double SecondsFilteredFlat { get; private set; }

    public void Search(Segment segment, FamilyPlan family)
    {
        _output.Filter(segment, _plan.Bank.Templates[family.Family.ReferenceId], family.TopFrequency);
        _sampler.SetReference(family.Family.ReferenceId);
        _followUp.SegmentStart = segment.Start;

        ReadOnlySpan<Group> groups = family.Family.Groups;
        for (int first = 0, count; first < groups.Length; first += count)
        {
            if (family.Filters.Length == 0)
            {
                count = Math.Min(FlatMembersPerTurn, groups.Length - first);
                FilterTemplates(groups.Slice(first, count));
            }
            else
            {
                count = GroupsInTurn(groups[first..]);
                FilterGroups(groups.Slice(first, count), family.Filters.AsSpan(first, count), family.BinsUsed);
            }
        }
    }

    public void Dispose()
    {
        _output.Dispose();
        _followUp.Dispose();
        _correlator.Dispose();
        _interpolator.Dispose();
        _ratios.Dispose();
        _responses.Dispose();
    }

    private Span<Complex<float>> Ratios(int row, int count = 1) =>
        _ratios.Slice((long)row * _grid.Bins, count * _grid.Bins);

    private Span<Complex<float>> Response(int row) => _responses.Slice(row * _grid.BlockBins, _grid.BlockBins);

    private int GroupsInTurn(ReadOnlySpan<Group> groups)
    {
        int count = 1, members = groups[0].Members.Length;
        while (count < groups.Length && (members += groups[count].Members.Length) <= _membersPerTurn)
            count++;
        return count;
    }

    private void FilterGroups(ReadOnlySpan<Group> groups, ReadOnlySpan<GroupFilter> filters, int binsUsed)
    {
        Array.Clear(_sampled);
        for (int batch = 0; batch < _output.Batches; batch++)
        {
            _output.Prepare(batch, binsUsed);
            for (int g = 0, row = 0; g < groups.Length; row += groups[g++].Members.Length)
            {
                GroupFilter filter = filters[g];
                ReadOnlySpan<LoudSample> loud =
                    _correlator.Correlate(_output.Blocks, batch, filter.FirstBin, filter.Response, filter.GatePower);
                if (!loud.IsEmpty)
                    FollowGroup(groups[g].Members, row, batch, Cover(loud, batch, filter.Response.Length));
            }
        }
    }

    /// <summary>The centres of the follow-ups that cover all times whose nearest sample is a loud one.</summary>
    private ReadOnlySpan<int> Cover(ReadOnlySpan<LoudSample> loud, int batch, int filterBins)
    {
        int spacing = _grid.BlockBins / filterBins, reach = (spacing + 1) / 2, count = 0, covered = int.MinValue;
        foreach (LoudSample sample in loud)
        {
            int at = batch * _output.BatchStep + sample.Index * spacing;
            if (at >= _output.Samples)
                break;
            for (covered = Math.Max(covered, at - reach); covered < at + reach; covered += FollowUp.Span)
                _centres[count++] = covered + FollowUp.Span / 2;
        }

        return _centres.AsSpan(0, count);
    }

    private void FollowGroup(ReadOnlySpan<Member> members, int row, int batch, ReadOnlySpan<int> centres)
    {
        if (!_sampled[row])
            Sample(members, row);

        double seconds = (double)_output.BatchStep / _grid.Rate;
        double flatCost = members.Length * seconds * CostModel.Filter(_grid, _grid.BlockBins);
        if (centres.Length * CostModel.FollowUp(_grid, members.Length) <= flatCost)
        {
            FollowUps += centres.Length;
            foreach (int centre in centres)
                _followUp.Group(centre, members, Ratios(row, members.Length), _screens.AsSpan(row));
            return;
        }

        SecondsFilteredFlat += members.Length * seconds;
        for (int i = 0; i < members.Length; i++)
        {
            _interpolator.Interpolate(Ratios(row + i), 1, Response(0));
            FilterMember(members[i], row + i, Response(0), batch);
        }
    }

    private void Sample(ReadOnlySpan<Member> members, int row)
    {
        _sampler.Sample(members, Ratios(row, members.Length));
        for (int i = 0; i < members.Length; i++)
            _screens[row + i] = _sampler.Screen(members[i], _plan.Threshold);
        _sampled[row] = true;
    }

    private void FilterTemplates(ReadOnlySpan<Group> singles)
    {
        for (int row = 0; row < singles.Length; row++)
        {
            Sample(singles[row].Members, row);
            _interpolator.Interpolate(Ratios(row), 1, Response(row));
        }

        for (int batch = 0; batch < _output.Batches; batch++)
        {
            for (int row = 0; row < singles.Length; row++)
                FilterMember(singles[row].Members[0], row, Response(row), batch);
        }
    }

    /// <summary>Filters one template at the full rate, and climbs the peaks that may be the loudest around.</summary>
    private void FilterMember(in Member member, int row, ReadOnlySpan<Complex<float>> response, int batch)
    {
        _output.Prepare(batch, _grid.BlockBins);
        float screen = _screens[row], share = (float)(screen / _plan.Threshold);
        ReadOnlySpan<LoudSample> loud = _correlator.Correlate(_output.Blocks, batch, 0, response, screen * screen);
        foreach (int index in new LeadingPeaks(loud, _grid.Rate / 2, share * share))
        {
            if (batch * _output.BatchStep + index is var centre && centre < _output.Samples)
                _followUp.Single(centre, member, Ratios(row));
        }
    }
}
