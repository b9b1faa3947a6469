using Conic.Interop;

namespace Conic.Search;

/// <summary>Moves strain through the stages of a search: the segmenter, the team's filters, and the ledger.</summary>
internal sealed class SearchPipeline : IDisposable
{
    private readonly Segmenter _segmenter;
    private readonly Segment _pushed;
    private readonly SearchTeam _team;

    public SearchPipeline(SearchBank bank, NoiseCurve noise, int sampleRate, double startTime, SearchOptions options)
    {
        FftPlanner fft = options.Planner;
        Waveform[] waveforms = BankWaveforms.FitInto(options.StrainDuration, bank);
        var layout = SegmentLayout.For(bank, waveforms);
        var whitener = new Whitener(
            noise, sampleRate, bank.Options.LowFrequency, bank.HighestFrequency, startTime, fft, options.KeepZeros);
        _segmenter = new Segmenter(whitener, layout, fft, options.GateThreshold);
        _pushed = new Segment(layout);
        Ledger = new Ledger(layout, _segmenter.Gaps, startTime);
        try
        {
            Plan = new SearchPlan(bank, waveforms, layout, _segmenter.Power, options);
            _team = new SearchTeam(Plan, options.Threads);
        }
        catch
        {
            _segmenter.Dispose();
            _pushed.Dispose();
            throw;
        }
    }

    public SearchPlan Plan { get; }

    public Ledger Ledger { get; }

    public SearchWork Work => _team.Work;

    /// <summary>The seconds that all the stages together can hold back.</summary>
    public double Latency => Plan.Layout.Step + Plan.Layout.Trail + Plan.Layout.Slack + PeakClusters.Window
        + GlitchGater.Margin + Whitener.Latency;

    public int SegmentCount(StrainSource strain)
    {
        Limits.Require("strain's duration in seconds", strain.Duration, 0, Limits.LongestStrain);
        return _segmenter.SegmentCount(strain.Length);
    }

    public void Push(ReadOnlySpan<double> strain)
    {
        while (!strain.IsEmpty)
        {
            strain = _segmenter.Take(strain);
            SearchWhatIsCut();
        }
    }

    public void Finish()
    {
        _segmenter.End();
        SearchWhatIsCut();
        Ledger.Close();
    }

    /// <summary>
    /// Starts the ledger afresh, searches a share of the strain, and gives the number of each segment that is done.
    /// </summary>
    /// <remarks>The segment on either side is searched too, since its peaks may lie in or beside the share.</remarks>
    public IEnumerable<int> Search(StrainSource strain, Share share, IProgress<double>? progress)
    {
        Ledger.StartOver(share.FirstSegment, share.EndSegment);
        if (share.FirstSegment == share.EndSegment)
            yield break;

        int first = Math.Max(share.FirstSegment - 1, 0), end = Math.Min(share.EndSegment + 1, SegmentCount(strain));
        _team.Families = ShareRule.Families(Plan, share);
        _segmenter.Seek(first);
        using var ahead = new ReadAhead(strain, _segmenter, Plan.Layout);
        Action prepare = ahead.Prepare;
        prepare();
        for (int segment = first; segment < end; segment++)
        {
            bool isLast = segment == end - 1;
            ahead.MoveNext();
            Search(ahead.Current, meanwhile: isLast ? null : prepare);
            if (isLast)
                Ledger.Close();
            progress?.Report((segment + 1.0 - first) / (end - first));
            yield return segment;
        }
    }

    public void Dispose()
    {
        _segmenter.Dispose();
        _pushed.Dispose();
        _team.Dispose();
    }

    private void SearchWhatIsCut()
    {
        while (_segmenter.HasSegment)
        {
            _segmenter.Cut(_pushed);
            Search(_pushed, meanwhile: null);
        }
    }

    private void Search(Segment segment, Action? meanwhile)
    {
        if (segment.IsBlank)
            meanwhile?.Invoke();
        else
            _team.Search(segment, meanwhile, Ledger.Peaks);
        Ledger.Record(segment);
    }
}
