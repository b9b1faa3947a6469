using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Searches one segment with one family at a time, for families of one rate. Serves one thread.</summary>
internal sealed class FamilySearch : IDisposable
{
    private readonly SearchPlan _plan;
    private readonly RatioSampler _sampler;
    private readonly ReferenceOutput _output;
    private readonly LaneCorrelator _correlator;
    private readonly FollowUp _followUp;
    private readonly MemberScan _members;
    private readonly PowerChiSquared _chiSquared;
    private readonly List<Peak> _peaks = new(1024);
    private readonly List<Trigger> _found;

    public FamilySearch(SearchPlan plan, WindowGrid grid, List<Trigger> found)
    {
        (_plan, _found) = (plan, found);
        _sampler = new RatioSampler(grid, plan.Waveforms, plan.Measures);
        _output = new ReferenceOutput(grid, plan.Layout, plan.Fft);
        _correlator = new LaneCorrelator(grid.BlockBins);
        _followUp = new FollowUp(_output, _sampler, plan, _peaks);
        _chiSquared = new PowerChiSquared(_output, _sampler, plan);
        _members = new MemberScan(_output, _sampler, _correlator, _followUp, plan);
        Groups = new GroupScan(_output, _sampler, _correlator, _followUp, _members);
    }

    public GroupScan Groups { get; }

    public void Search(Segment segment, FamilyPlan family)
    {
        Waveform reference = _plan.Bank.Waveforms[family.Family.ReferenceId];
        _output.Filter(segment, reference, family.TopFrequency);
        _sampler.SetReference(reference);
        if (_plan.Bank.Options.Method == SearchMethod.Flat)
            _members.Scan(family.Family.Groups);
        else
            Groups.Scan(family);
        HandOverPeaks();
    }

    public void Dispose()
    {
        _output.Dispose();
        _correlator.Dispose();
        _followUp.Dispose();
        _members.Dispose();
        _chiSquared.Dispose();
    }

    /// <summary>Only a peak that leads here can lead among all segments, so only those need a χ².</summary>
    private void HandOverPeaks()
    {
        _peaks.Sort(static (a, b) => PeakClusters.Compare(a.Trigger, b.Trigger));
        int first = _found.Count;
        foreach (Peak peak in _peaks)
            _found.Add(peak.Trigger);

        Span<Trigger> found = CollectionsMarshal.AsSpan(_found)[first..];
        for (int i = 0; i < found.Length; i++)
        {
            if (PeakClusters.Leads(found, i))
            {
                var (value, degrees) = _chiSquared.At(_peaks[i].Position, _peaks[i].Member);
                found[i] = found[i] with { Chisq = value, ChisqDof = degrees };
            }
        }

        _peaks.Clear();
    }
}
