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

    public FamilySearch(SearchPlan plan, WindowGrid grid, List<Trigger> peaks)
    {
        _plan = plan;
        _sampler = new RatioSampler(grid, plan.Bank.TemplateArray);
        _output = new ReferenceOutput(grid, plan.Layout, plan.Fft);
        _correlator = new LaneCorrelator(grid.BlockBins);
        _followUp = new FollowUp(_output, _sampler, plan, peaks);
        _members = new MemberScan(_output, _sampler, _correlator, _followUp, plan);
        Groups = new GroupScan(_output, _sampler, _correlator, _followUp, _members);
    }

    public GroupScan Groups { get; }

    public void Search(Segment segment, FamilyPlan family)
    {
        _output.Filter(segment, _plan.Bank.Templates[family.Family.ReferenceId], family.TopFrequency);
        _sampler.SetReference(family.Family.ReferenceId);
        if (_plan.Bank.Options.Method == SearchMethod.Flat)
            _members.Scan(family.Family.Groups);
        else
            Groups.Scan(family);
    }

    public void Dispose()
    {
        _output.Dispose();
        _correlator.Dispose();
        _followUp.Dispose();
        _members.Dispose();
    }
}
