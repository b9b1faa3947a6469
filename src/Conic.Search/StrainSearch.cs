using Conic.Interop;

namespace Conic.Search;

/// <summary>Searches a stream of strain over time and phase, in bounded memory. Serves one thread at a time.</summary>
/// <remarks>
/// Push the strain in pieces of any size, call <see cref="Finish"/> at its end, and take triggers as they come. They
/// come in order of time, and do not depend on how the strain was cut. The first and last two seconds are not searched.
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
    private readonly Queue<Trigger> _triggers = new(1024);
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
        Limits.RequireThreads(options.Threads);
        Limits.Require("start time", startTime, -1e10, 1e10);
        WisdomFile? wisdom = options.PrepareFft();
        FftPlanner fft = options.Planner;

        (_startTime, _sampleRate) = (startTime, sampleRate);
        double high = bank.HighestFrequency;
        Waveform[] waveforms = FitInto(options.StrainDuration, bank);
        _inspiralNorm = new(() => InspiralNorm(noise, low, high));
        var layout = SegmentLayout.For(bank, waveforms);
        _segmenter = new Segmenter(new Whitener(noise, sampleRate, low, high, startTime, fft), layout, fft);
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
    public double Latency =>
        _plan.Layout.Step + _plan.Layout.Trail + _plan.Layout.Slack + PeakClusters.Window + Whitener.Latency;

    /// <summary>The work done so far.</summary>
    public SearchWork Work => _team.Work;

    /// <summary>The glitches taken out so far, in order of time.</summary>
    public IReadOnlyList<Gate> Gates { get; } = [];

    /// <summary>The spans of merger times searched so far, in order.</summary>
    public IReadOnlyList<GpsSpan> SearchedSpans =>
        [new(_startTime + Whitener.Padding, _startTime + (double)_segmenter.Taken / _sampleRate - Whitener.Padding)];

    /// <summary>Takes the next samples of strain, and searches any segment that they complete.</summary>
    /// <exception cref="ArgumentException">The strain is not finite. The message gives the time.</exception>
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
    public bool TryTake(out Trigger trigger) => _triggers.TryDequeue(out trigger);

    /// <summary>Pushes the whole of <paramref name="strain"/> and finishes, giving the triggers as they come.</summary>
    /// <param name="strain">Strain with this search's sample rate and start time.</param>
    /// <param name="progress">Told the share done, from 0 to 1.</param>
    public IEnumerable<Trigger> Run(StrainSource strain, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(strain);
        if (strain.SampleRate != _sampleRate || strain.StartTime != _startTime || _segmenter.Taken > 0)
            throw new ArgumentException("The strain does not start where the search does, or has another sample rate.");
        return Triggers();

        IEnumerable<Trigger> Triggers()
        {
            using var ahead = new ReadAhead(strain, _segmenter, _plan.Layout);
            Action prepare = ahead.Prepare;
            prepare();
            for (bool more = true; more;)
            {
                ObjectDisposedException.ThrowIf(_disposed, this);
                if (more = ahead.MoveNext())
                    Search(ahead.Current, prepare);
                else
                    Release(double.PositiveInfinity);
                progress?.Report(more ? (ahead.Current.Start + ahead.Current.Duration) / (strain.Duration + 1) : 1);
                while (TryTake(out Trigger trigger))
                    yield return trigger;
            }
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

    /// <summary>Why nothing of this strain can be searched, or null if it can.</summary>
    internal static string? FindFault(StrainSource strain) =>
        strain.SampleRate < Whitener.OutputRate / 2
            ? $"The strain is sampled at {strain.SampleRate} Hz, but at least {Whitener.OutputRate / 2} are needed."
        : strain.Duration <= 2 * Whitener.Padding
            ? $"The strain lasts {strain.Duration:0.###} s, and whitening spoils {Whitener.Padding} s at either end."
        : null;

    private void SearchWhatIsCut()
    {
        while (_segmenter.HasSegment)
        {
            _segmenter.Cut(_segment);
            Search(_segment, meanwhile: null);
        }
    }

    private void Search(Segment segment, Action? meanwhile)
    {
        _team.Search(segment, meanwhile, _clusters);
        Release(segment.Start + _plan.Layout.Step - _plan.Layout.Slack);
    }

    private void Release(double horizon)
    {
        double end = (double)_segmenter.Taken / _sampleRate - Whitener.Padding;
        foreach (Trigger trigger in _clusters.Decide(horizon))
        {
            if (trigger.EndTime >= Whitener.Padding && trigger.EndTime < end)
                _triggers.Enqueue(trigger with { EndTime = _startTime + trigger.EndTime });
        }
    }
}
