namespace Conic.Search;

/// <summary>Searches a stream of strain over time and phase, in bounded memory. Serves one thread at a time.</summary>
/// <remarks>
/// Push the strain in pieces of any size, call <see cref="Finish"/> at its end, and take triggers as they come; or let
/// <see cref="Run"/> do all that. Triggers come in order of time, and do not depend on how the strain was cut. Loud
/// glitches are gated. Gaps, which are NaN or zeros, are not searched, and nor are the two seconds beside a gap or an
/// end. One search serves one stream.
/// </remarks>
public sealed class StrainSearch : IDisposable
{
    private readonly double _startTime;
    private readonly int _sampleRate;
    private readonly SearchPipeline _pipeline;
    private readonly TemplateNorms _norms;
    private bool _hasBegun, _hasEnded, _isDisposed;

    /// <summary>Fits a bank to the noise, and sets up all the memory that the search needs.</summary>
    /// <param name="bank">The templates.</param>
    /// <param name="noise">The strain's noise, which need not be what the bank was compressed for.</param>
    /// <param name="sampleRate">
    /// The strain's samples per second, from 1024 to 131,072. The band ends at least 24 Hz below half of it.
    /// </param>
    /// <param name="startTime">The GPS time of the first sample.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// A setting is out of range, the noise does not cover the band, or a template starts above the band.
    /// </exception>
    /// <exception cref="NotSupportedException">The FFT library that was asked for is not installed.</exception>
    /// <exception cref="InvalidDataException">The wisdom file holds something else.</exception>
    /// <exception cref="IOException">The wisdom file cannot be read or written.</exception>
    public StrainSearch(
        SearchBank bank, NoiseCurve noise, int sampleRate, double startTime, SearchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(bank);
        ArgumentNullException.ThrowIfNull(noise);
        options ??= new SearchOptions();
        options.Validate();
        Limits.Require("start time", startTime, -1e10, 1e10);
        if (StrainCheck.FindRateFault(sampleRate) is { } fault)
            throw new ArgumentException(fault);
        double top = Math.Min(bank.HighestFrequency, WhiteningFilter.HighestFrequency(sampleRate));
        BankWaveforms.RequireStartsBelow(top, bank);

        WisdomFile? wisdom = options.PrepareFft();
        (_startTime, _sampleRate) = (startTime, sampleRate);
        _pipeline = new SearchPipeline(bank, noise, sampleRate, startTime, options);
        _norms = new TemplateNorms(_pipeline.Plan, noise, top);
        (Gates, SearchedSpans) = (_pipeline.Ledger.Gates.AsReadOnly(), _pipeline.Ledger.Spans.AsReadOnly());
        try
        {
            wisdom?.Save();
        }
        catch
        {
            _pipeline.Dispose();
            throw;
        }
    }

    /// <summary>
    /// How many times faster than by the flat method the filtering should be, for this noise and threshold. Where it
    /// is well below the bank's own figure, compressing again would pay.
    /// </summary>
    public double ExpectedSpeedUp => _pipeline.Plan.ExpectedSpeedUp;

    /// <summary>The most seconds of strain that must follow a merger before its trigger can be taken.</summary>
    public double Latency => _pipeline.Latency;

    /// <summary>How many templates start late, to fit into <see cref="SearchOptions.StrainDuration"/>.</summary>
    public int ShortenedTemplates => _pipeline.Plan.Shortened.Count();

    /// <summary>The work done so far.</summary>
    public SearchWork Work => _pipeline.Work;

    /// <summary>The glitches taken out so far, in order of time. The list grows as the search goes on.</summary>
    public IReadOnlyList<Gate> Gates { get; }

    /// <summary>The spans of merger times searched so far, in order. The list grows as the search goes on.</summary>
    public IReadOnlyList<GpsSpan> SearchedSpans { get; }

    /// <summary>The highest frequency to which a template's start was raised, or 0.</summary>
    internal double HighestRaisedStart => _pipeline.Plan.Shortened.Select(late => late.Start).DefaultIfEmpty().Max();

    internal SegmentLayout Layout => _pipeline.Plan.Layout;

    /// <summary>Takes the next samples of strain, and searches any segment that they complete.</summary>
    /// <exception cref="ArgumentException">
    /// The strain is out of all scale with the noise curve. The search cannot go on.
    /// </exception>
    /// <exception cref="InvalidOperationException">The stream has ended, or <see cref="Run"/> feeds it.</exception>
    public void Push(ReadOnlySpan<double> strain)
    {
        RequireOpen();
        _hasBegun |= !strain.IsEmpty;
        _pipeline.Push(strain);
    }

    /// <summary>Ends the stream, and searches what is left of it.</summary>
    /// <inheritdoc cref="Push" path="/exception"/>
    public void Finish()
    {
        RequireOpen();
        _hasBegun = _hasEnded = true;
        _pipeline.Finish();
    }

    /// <summary>Takes the earliest trigger that is ready, if there is one.</summary>
    public bool TryTake(out Trigger trigger)
    {
        if (!_pipeline.Ledger.Triggers.TryDequeue(out trigger))
            return false;
        trigger = trigger with { EndTime = _startTime + trigger.EndTime };
        return true;
    }

    /// <summary>Pushes the whole of <paramref name="strain"/> and finishes, giving the triggers as they come.</summary>
    /// <remarks>The strain is read and searched as the result is enumerated, which it can be once.</remarks>
    /// <param name="strain">Strain with this search's sample rate and start time. It is left open.</param>
    /// <param name="progress">Told the share done, from 0 to 1.</param>
    /// <exception cref="ArgumentException">
    /// The strain has another rate or start, or is out of all scale with the noise curve; or its gaps leave nothing to
    /// search, and the message gives the span.
    /// </exception>
    /// <exception cref="InvalidOperationException">The search has already taken strain, or has finished.</exception>
    public IEnumerable<Trigger> Run(StrainSource strain, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(strain);
        RequireUnused();
        if (strain.SampleRate != _sampleRate || strain.StartTime != _startTime)
        {
            throw new ArgumentException($"The strain starts at GPS time {strain.StartTime} and has {strain.SampleRate} "
                + $"samples a second, but the search was set up for {_startTime} and {_sampleRate}.");
        }

        var whole = new Share(0, _pipeline.SegmentCount(strain));
        return Triggers();

        IEnumerable<Trigger> Triggers()
        {
            RequireUnused();
            _hasBegun = _hasEnded = true;
            foreach (int _ in _pipeline.Search(strain, whole, progress))
            {
                while (TryTake(out Trigger trigger))
                    yield return trigger;
                ObjectDisposedException.ThrowIf(_isDisposed, this);
            }

            if (SearchedSpans.Count == 0)
                throw new ArgumentException(StrainCheck.NothingLeft(strain));
        }
    }

    /// <summary>Frees the search's memory and ends its threads. What it has found can still be read.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _pipeline.Dispose();
    }

    /// <inheritdoc cref="TemplateNorms.SigmaSquared"/>
    internal double SigmaSquared(int templateId) => _norms.SigmaSquared(templateId);

    /// <inheritdoc cref="ShareRule.Choose"/>
    internal Share ShareOf(StrainSource strain, int index, int count) =>
        ShareRule.Choose(_pipeline.Plan, _pipeline.SegmentCount(strain), index, count);

    /// <inheritdoc cref="ShareSearch.Run"/>
    internal IEnumerable<Findings> RunShare(StrainSource strain, Share share, IProgress<double>? progress = null) =>
        ShareSearch.Run(_pipeline, strain, share, progress);

    private void RequireOpen()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (_hasEnded)
            throw new InvalidOperationException("The stream of strain has already ended.");
    }

    private void RequireUnused()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (_hasBegun)
            throw new InvalidOperationException("This search has already been used. Make a new one for each stream.");
    }
}
