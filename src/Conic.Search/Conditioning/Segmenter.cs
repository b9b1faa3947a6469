using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Whitens a stream of strain and cuts it into overlapping segments. Outside the strain all is zero.</summary>
internal sealed class Segmenter : IDisposable
{
    private const int Rate = Whitener.OutputRate;

    private readonly Whitener _whitener;
    private readonly SegmentLayout _layout;
    private readonly float[] _samples;
    private readonly RealFftPlan<float> _fft;
    private int _filled;
    private long _start;

    /// <summary>Takes ownership of <paramref name="whitener"/>.</summary>
    public Segmenter(Whitener whitener, SegmentLayout layout, FftPlanner fft = default)
    {
        (_whitener, _layout) = (whitener, layout);

        // Room for whatever the whitener gives at once, beyond a segment that is all but full.
        _samples = new float[(layout.Length + 2 * Whitener.Latency) * Rate];
        _filled = layout.Lead * Rate;
        _fft = fft.Real<float>(layout.Length * Rate);

        var response = new double[layout.Length * Rate / 2];
        whitener.Response(1.0 / layout.Length, response);
        Power = new SignalPower(response, 1.0 / layout.Length, whitener.LowFrequency);
    }

    public SignalPower Power { get; }

    /// <summary>The raw samples taken so far.</summary>
    public long Taken { get; private set; }

    public bool HasEnded { get; private set; }

    public bool HasSegment => _filled >= _fft.Length || (HasEnded && _filled > _layout.Lead * Rate);

    /// <summary>Takes raw strain until there is a segment, and returns the rest.</summary>
    public ReadOnlySpan<double> Take(ReadOnlySpan<double> strain)
    {
        while (!strain.IsEmpty && (HasEnded || !HasSegment))
        {
            Append(_whitener.Push(strain, out int taken));
            strain = strain[taken..];
            Taken += taken;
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
        segment.Duration = Math.Min((double)_filled / Rate - _layout.Lead, _layout.Step);
        _samples.AsSpan(_filled).Clear();
        Span<Complex<float>> spectrum = segment.Spectrum;
        _fft.Forward(_samples.AsSpan(0, _fft.Length), spectrum);

        // White noise of unit variance has the power N in each bin, and E|z|² is to be 2.
        double[] amplitudes = Power.Amplitudes;
        double scale = Math.Sqrt(2.0 / _fft.Length);
        for (int k = 0; k < amplitudes.Length; k++)
            spectrum[k] *= (float)(amplitudes[k] * scale);

        _samples.AsSpan(_layout.Step * Rate).CopyTo(_samples);
        _filled = Math.Max(_filled - _layout.Step * Rate, 0);
        _start += _layout.Step;
    }

    public void Dispose()
    {
        _whitener.Dispose();
        _fft.Dispose();
    }

    private void Append(ReadOnlySpan<float> whitened)
    {
        whitened.CopyTo(_samples.AsSpan(_filled));
        _filled += whitened.Length;
    }
}
