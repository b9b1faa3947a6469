using Conic.Interop;

namespace Conic.Search;

/// <summary>Searches a stream of strain over time and phase, in bounded memory. Serves one thread at a time.</summary>
/// <remarks>
/// Push the strain in pieces of any size, call <see cref="Finish"/> at its end, and take triggers as they come. They
/// come in order of time, and do not depend on how the strain was cut. Loud glitches are gated. Gaps, which are NaN or
/// zeros, are not searched, and nor are the two seconds beside a gap or an end.
/// </remarks>
public sealed partial class StrainSearch : IDisposable
{
    private readonly double _startTime;
    private readonly int _sampleRate;
    private readonly Segmenter _segmenter;
    private readonly SearchPlan _plan;
    private readonly Segment _segment;
    private readonly SearchTeam _team;
    private readonly PeakClusters _clusters = new();
    private readonly List<Gate> _gates = new(256);
    private readonly List<GpsSpan> _spans = new(256);

    /// <summary>The triggers that are ready, with times from the start of the strain.</summary>
    private readonly Queue<Trigger> _triggers = new(1024);

    /// <summary>The times to report on, in seconds from the start of the strain.</summary>
    private (double Start, double End) _range = (0, double.PositiveInfinity);

    private bool _disposed;

    /// <summary>Fits a bank to the noise, and sets up all the memory that the search needs.</summary>
    /// <param name="bank">The templates.</param>
    /// <param name="noise">The strain's noise, which need not be what the bank was compressed for.</param>
    /// <param name="sampleRate">The strain's samples per second: 1024 or more.</param>
    /// <param name="startTime">The GPS time of the first sample.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <exception cref="ArgumentException">A setting is out of range, or the noise does not cover the band.</exception>
    /// <exception cref="NotSupportedException">The FFT library that was asked for is not installed.</exception>
    /// <exception cref="InvalidDataException">The wisdom file holds something else.</exception>
    public StrainSearch(
        SearchBank bank, NoiseCurve noise, int sampleRate, double startTime, SearchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(bank);
        ArgumentNullException.ThrowIfNull(noise);
        options ??= new SearchOptions();
        double threshold = options.SnrThreshold ?? bank.Options.SnrThreshold, low = bank.Options.LowFrequency;
        double recovery = options.Recovery ?? bank.Options.Recovery;
        Limits.RequireThreshold(threshold);
        Limits.RequireRecovery(recovery);
        Limits.RequireGateThreshold(options.GateThreshold);
        Limits.RequireThreads(options.Threads);
        Limits.Require("start time", startTime, -1e10, 1e10);
        WisdomFile? wisdom = options.PrepareFft();
        FftPlanner fft = options.Planner;

        (_startTime, _sampleRate) = (startTime, sampleRate);
        double high = bank.HighestFrequency;
        Waveform[] waveforms = FitInto(options.StrainDuration, bank);
        _inspiralNorm = new(() => InspiralNorm(noise, low, high));
        var layout = SegmentLayout.For(bank, waveforms);
        var whitener = new Whitener(noise, sampleRate, low, high, startTime, fft, !options.KeepZeros);
        _segmenter = new Segmenter(whitener, layout, fft, options.GateThreshold);
        _plan = new SearchPlan(bank, layout, _segmenter.Power, threshold, recovery, fft, options.Threads, waveforms);
        _segment = new Segment(layout);
        _team = new SearchTeam(_plan, options.Threads);
        wisdom?.Save();
    }

    /// <summary>
    /// How many times faster than by the flat method the filtering should be, for this noise and threshold. Where it
    /// is well below the bank's own figure, compressing again would pay.
    /// </summary>
    public double ExpectedSpeedUp => _plan.ExpectedSpeedUp;

    /// <summary>The most seconds of strain that must follow a merger before its trigger can be taken.</summary>
    public double Latency => _plan.Layout.Step + _plan.Layout.Trail + _plan.Layout.Slack + PeakClusters.Window
        + GlitchGater.Margin + Whitener.Latency;

    /// <summary>The work done so far.</summary>
    public SearchWork Work => _team.Work;

    /// <summary>The glitches taken out so far, in order of time.</summary>
    public IReadOnlyList<Gate> Gates => _gates;

    /// <summary>The spans of merger times searched so far, in order.</summary>
    public IReadOnlyList<GpsSpan> SearchedSpans => _spans;

    /// <summary>Takes the next samples of strain, and searches any segment that they complete.</summary>
    /// <exception cref="ArgumentException">The strain is out of all scale with the noise curve.</exception>
    /// <exception cref="InvalidOperationException">The stream has ended.</exception>
    public void Push(ReadOnlySpan<double> strain)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        while (!strain.IsEmpty)
        {
            strain = _segmenter.Take(strain);
            SearchWhatIsCut();
        }
    }

    /// <summary>Ends the stream, and searches what is left of it.</summary>
    public void Finish()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        _segmenter.End();
        SearchWhatIsCut();
        Release(double.PositiveInfinity);
    }

    /// <summary>Takes the earliest trigger that is ready, if there is one.</summary>
    public bool TryTake(out Trigger trigger)
    {
        if (!_triggers.TryDequeue(out trigger))
            return false;
        trigger = trigger with { EndTime = _startTime + trigger.EndTime };
        return true;
    }

    /// <summary>Pushes the whole of <paramref name="strain"/> and finishes, giving the triggers as they come.</summary>
    /// <param name="strain">Strain with this search's sample rate and start time.</param>
    /// <param name="progress">Told the share done, from 0 to 1.</param>
    /// <exception cref="ArgumentException">The gaps leave nothing to search. The message gives the span.</exception>
    public IEnumerable<Trigger> Run(StrainSource strain, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(strain);
        if (_segmenter.Position > 0)
            throw new ArgumentException("The strain does not start where the search does: it has taken some already.");
        return Whole(RunRange(strain, 0, SegmentCount(strain), progress, CancellationToken.None));

        IEnumerable<Trigger> Whole(IEnumerable<Trigger> triggers)
        {
            foreach (Trigger trigger in triggers)
                yield return trigger;
            if (_spans.Count == 0)
                throw new ArgumentException(NothingLeft(strain));
        }
    }

    /// <summary>Frees the search's memory.</summary>
    public void Dispose()
    {
        _disposed = true;
        _segmenter.Dispose();
        _segment.Dispose();
        _team.Dispose();
    }

    /// <summary>Why nothing of this strain can be searched, or null. Reads only until it finds something.</summary>
    internal static string? FindFault(StrainSource strain, SearchOptions? options = null)
    {
        const int LowestRate = Whitener.OutputRate / 2;
        if (strain.SampleRate < LowestRate)
            return $"The strain is sampled at {strain.SampleRate} Hz, but at least {LowestRate} are needed.";

        var gaps = new GapFinder(strain.SampleRate, options is not { KeepZeros: true });
        var buffer = new double[1 << 15];
        while (!gaps.HasSpan && gaps.Position < strain.Length)
        {
            Span<double> piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, strain.Length - gaps.Position));
            strain.Read(gaps.Position, piece);
            gaps.Scan(piece);
        }

        return gaps.HasSpan ? null : NothingLeft(strain);
    }

    /// <summary>How many segments the strain is searched in.</summary>
    internal int SegmentCount(StrainSource strain) => _segmenter.SegmentCount(strain.Length);

    /// <summary>The GPS time from which a segment answers, up to that of the next.</summary>
    internal double SegmentStart(int index) => _startTime + (double)index * _plan.Layout.Step;

    /// <summary>
    /// Gives the whole run's triggers that fall in a range of segments, bit for bit, and starts <see cref="Gates"/> and
    /// <see cref="SearchedSpans"/> afresh with the range's. One search can run any ranges, one after the other.
    /// </summary>
    /// <remarks>The segment on either side is searched too, since its peaks may lie in or beside the range.</remarks>
    internal IEnumerable<Trigger> RunRange(
        StrainSource strain, int firstSegment, int endSegment, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        if (strain.SampleRate != _sampleRate || strain.StartTime != _startTime)
            throw new ArgumentException("The strain does not start where the search does, or has another sample rate.");
        ArgumentOutOfRangeException.ThrowIfNegative(firstSegment);
        ArgumentOutOfRangeException.ThrowIfLessThan(endSegment, firstSegment);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(endSegment, SegmentCount(strain));
        return Triggers();

        IEnumerable<Trigger> Triggers()
        {
            foreach (int _ in SearchRange(strain, firstSegment, endSegment, _plan.Families, progress, cancellation))
            {
                while (TryTake(out Trigger trigger))
                    yield return trigger;
            }
        }
    }

    /// <summary>Searches a range of segments and the one on either side, and gives the number of each.</summary>
    private IEnumerable<int> SearchRange(
        StrainSource strain, int firstSegment, int endSegment, FamilyPlan[] families, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        int first = Math.Max(firstSegment - 1, 0), end = Math.Min(endSegment + 1, SegmentCount(strain));
        StartOver(firstSegment, endSegment);
        if (firstSegment == endSegment)
            yield break;

        _team.Families = families;
        _segmenter.Seek(first);
        using var ahead = new ReadAhead(strain, _segmenter, _plan.Layout);
        Action prepare = ahead.Prepare;
        prepare();
        for (int next = first + 1; next <= end; next++)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            cancellation.ThrowIfCancellationRequested();
            ahead.MoveNext();
            Search(ahead.Current, next < end ? prepare : null, cancellation);
            if (next == end)
                Release(double.PositiveInfinity);
            progress?.Report((double)(next - first) / (end - first));
            yield return next - 1;
        }
    }

    private static string NothingLeft(StrainSource strain) => strain.Duration <= 2 * Whitener.Padding
        ? $"The strain lasts {strain.Duration:0.###} s, and whitening spoils {Whitener.Padding} s at either end."
        : $"Nothing is left to search from GPS time {strain.StartTime:0.###} to "
            + $"{strain.StartTime + strain.Duration:0.###}: no stretch of over {2 * Whitener.Padding} s is free of "
            + "NaN, zeros and flagged seconds.";

    private void StartOver(int firstSegment, int endSegment)
    {
        _range = ((double)firstSegment * _plan.Layout.Step, (double)endSegment * _plan.Layout.Step);
        _clusters.Clear();
        _triggers.Clear();
        _gates.Clear();
        _spans.Clear();
    }

    private bool IsInRange(double time) => time >= _range.Start && time < _range.End;

    private void SearchWhatIsCut()
    {
        while (_segmenter.HasSegment)
        {
            _segmenter.Cut(_segment);
            Search(_segment, meanwhile: null, CancellationToken.None);
        }
    }

    private void Search(Segment segment, Action? meanwhile, CancellationToken cancellation)
    {
        if (segment.IsBlank)
            meanwhile?.Invoke();
        else
            _team.Search(segment, meanwhile, _clusters, cancellation);
        if (IsInRange(segment.Start))
            RecordGatesAndSpans(segment);
        Release(segment.Start + _plan.Layout.Step - _plan.Layout.Slack);
    }

    private void RecordGatesAndSpans(Segment segment)
    {
        foreach (Gate gate in segment.Gates)
            _gates.Add(gate with { Time = _startTime + gate.Time });

        double from = segment.Start, to = from + _plan.Layout.Step;
        foreach ((double start, double end) in _segmenter.Gaps.SpansWithin(from, to))
        {
            var span = new GpsSpan(_startTime + Math.Max(start, from), _startTime + Math.Min(end, to));
            FindingsTally.Extend(_spans, span);
        }
    }

    private void Release(double horizon)
    {
        foreach (Trigger trigger in _clusters.Decide(horizon))
        {
            if (IsInRange(trigger.EndTime) && !_segmenter.Gaps.SpansWithin(trigger.EndTime, trigger.EndTime).IsEmpty)
                _triggers.Enqueue(trigger);
        }
    }
}
