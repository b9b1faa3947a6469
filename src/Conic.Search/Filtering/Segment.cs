using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Collects whitened strain into overlapping segments, and gives each one's spectrum.</summary>
/// <remarks>Times are seconds from the start of the strain, before and after which it is taken as zero.</remarks>
internal sealed class Segment : IDisposable
{
    private const int Rate = Whitener.OutputRate;

    private readonly SegmentLayout _layout;
    private readonly float[] _samples, _weights;
    private readonly RealFftPlan<float> _fft;
    private readonly AlignedBuffer<Complex<float>> _spectrum;
    private int _filled;

    public Segment(SegmentLayout layout, SignalPower power, FftPlanner fft = default)
    {
        _layout = layout;
        _samples = new float[layout.Length * Rate];
        _filled = layout.Lead * Rate;
        _fft = fft.Real<float>(_samples.Length);
        _spectrum = new(_samples.Length / 2 + 1);

        // White noise of unit variance has the power N in each bin, and E|z|² is to be 2.
        double scale = Math.Sqrt(2.0 / _samples.Length);
        _weights = Array.ConvertAll(power.Amplitudes, amplitude => (float)(amplitude * scale));
    }

    /// <summary>The start of the times that the segment answers for.</summary>
    public long Start { get; private set; }

    /// <summary>The seconds from <see cref="Start"/> that hold strain, up to the layout's step.</summary>
    public double Duration => Math.Min((double)_filled / Rate - _layout.Lead, _layout.Step);

    public bool IsFull => _filled == _samples.Length;

    /// <summary>
    /// The spectrum times the whitened amplitude that all references share, after <see cref="Transform"/>.
    /// </summary>
    public ReadOnlySpan<Complex<float>> Spectrum => _spectrum.Span;

    /// <summary>Takes samples until the segment is full, and returns the others.</summary>
    public ReadOnlySpan<float> Append(ReadOnlySpan<float> whitened)
    {
        int count = Math.Min(whitened.Length, _samples.Length - _filled);
        whitened[..count].CopyTo(_samples.AsSpan(_filled));
        _filled += count;
        return whitened[count..];
    }

    public void Transform()
    {
        _samples.AsSpan(_filled).Clear();
        Span<Complex<float>> spectrum = _spectrum.Span;
        _fft.Forward(_samples, spectrum);
        for (int k = 0; k < _weights.Length; k++)
            spectrum[k] *= _weights[k];
    }

    /// <summary>Moves on by one step, keeping the overlap.</summary>
    public void Advance()
    {
        _samples.AsSpan(_layout.Step * Rate).CopyTo(_samples);
        _filled = Math.Max(_filled - _layout.Step * Rate, 0);
        Start += _layout.Step;
    }

    public void Dispose()
    {
        _fft.Dispose();
        _spectrum.Dispose();
    }
}
