using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Whitens a stream of strain, cuts it into overlapping segments, and gates each of them.</summary>
/// <remarks>A segment depends only on its own strain and a few seconds around it.</remarks>
internal sealed class Segmenter : IDisposable
{
    private const int Rate = Whitener.OutputRate, Margin = GlitchGater.Margin;

    private readonly Whitener _whitener;
    private readonly SegmentLayout _layout;
    private readonly float[] _samples;
    private readonly RealFftPlan<float> _fft;
    private readonly GlitchGater? _gater;

    /// <summary>The samples of a segment with both its margins, and those before the times it answers for.</summary>
    private readonly int _stretch, _lead;

    private int _filled, _unwanted;
    private long _start;

    /// <summary>Takes ownership of <paramref name="whitener"/>. An infinite threshold gates nothing.</summary>
    public Segmenter(Whitener whitener, SegmentLayout layout, FftPlanner fft, double gateThreshold)
    {
        (_whitener, _layout) = (whitener, layout);
        (_stretch, _lead) = ((layout.Length + 2 * Margin) * Rate, (Margin + layout.Lead) * Rate);
        if (double.IsFinite(gateThreshold))
            _gater = new GlitchGater(whitener, _stretch / Rate, gateThreshold, fft);

        // Room for whatever the whitener gives at once, beyond a segment that is all but full.
        _samples = new float[_stretch + 2 * Whitener.Latency * Rate];
        _filled = _lead;
        _fft = fft.Real<float>(layout.Length * Rate);

        var response = new double[layout.Length * Rate / 2];
        whitener.Response(1.0 / layout.Length, response);
        Power = new SignalPower(response, 1.0 / layout.Length, whitener.LowFrequency);
    }

    public SignalPower Power { get; }

    /// <inheritdoc cref="Whitener.Gaps"/>
    public GapFinder Gaps => _whitener.Gaps;

    /// <summary>The number of the next raw sample.</summary>
    public long Position => Gaps.Position;

    public bool HasEnded { get; private set; }

    public bool HasSegment => _filled >= _stretch || (HasEnded && _filled > _lead);

    /// <summary>How many segments are cut from so many raw samples.</summary>
    public int SegmentCount(long rawSamples) =>
        checked((int)((_whitener.OutputLength(rawSamples) + _layout.Step * Rate - 1) / (_layout.Step * Rate)));

    /// <summary>Starts over at a segment. The strain must go on from <see cref="Position"/>.</summary>
    public void Seek(int segment)
    {
        (_start, HasEnded) = ((long)segment * _layout.Step, false);
        long wanted = _start - _lead / Rate;
        int early = (int)(wanted - _whitener.Seek(wanted)) * Rate;
        (_unwanted, _filled) = (Math.Max(early, 0), Math.Max(-early, 0));
        _samples.AsSpan(0, _filled).Clear();
    }

    /// <summary>Takes raw strain until there is a segment, and returns the rest.</summary>
    public ReadOnlySpan<double> Take(ReadOnlySpan<double> strain)
    {
        while (!strain.IsEmpty && !HasSegment)
        {
            Append(_whitener.Push(strain, out int taken));
            strain = strain[taken..];
        }

        return strain;
    }

    public void End()
    {
        Append(_whitener.Finish());
        HasEnded = true;
    }

    /// <summary>Gives the segment that there is, and moves on by one step, keeping the overlap.</summary>
    public void Cut(Segment segment)
    {
        segment.Start = _start;
        segment.Duration = Math.Min((double)(_filled - _lead) / Rate, _layout.Step);
        segment.IsBlank = Gaps.SpansWithin(_start - _layout.Slack, _start + _layout.Step + _layout.Slack).IsEmpty;
        segment.Gates.Clear();
        _samples.AsSpan(_filled).Clear();
        if (!segment.IsBlank)
            Transform(segment);

        _samples.AsSpan(_layout.Step * Rate).CopyTo(_samples);
        _filled = Math.Max(_filled - _layout.Step * Rate, 0);
        _start += _layout.Step;
    }

    public void Dispose()
    {
        _whitener.Dispose();
        _gater?.Dispose();
        _fft.Dispose();
    }

    private void Transform(Segment segment)
    {
        ReadOnlySpan<float> stretch = _samples.AsSpan(0, _stretch);
        if (_gater is not null)
        {
            stretch = _gater.Apply(stretch);
            _gater.ListGates(origin: _start - _lead / Rate, _start, _start + _layout.Step, segment.Gates);
        }

        Span<Complex<float>> spectrum = segment.Spectrum;
        _fft.Forward(stretch.Slice(Margin * Rate, _fft.Length), spectrum);

        // White noise of unit variance has the power N in each bin, and E|z|² is to be 2.
        double[] amplitudes = Power.Amplitudes;
        double scale = Math.Sqrt(2.0 / _fft.Length);
        for (int k = 0; k < amplitudes.Length; k++)
            spectrum[k] *= (float)(amplitudes[k] * scale);
    }

    private void Append(ReadOnlySpan<float> whitened)
    {
        int dropped = Math.Min(_unwanted, whitened.Length);
        whitened[dropped..].CopyTo(_samples.AsSpan(_filled));
        _filled += whitened.Length - dropped;
        _unwanted -= dropped;
    }
}
