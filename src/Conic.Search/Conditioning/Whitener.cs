using System.Numerics.Tensors;
using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Turns a stream of raw strain into whitened samples at <see cref="OutputRate"/>, by overlap-save.</summary>
/// <remarks>
/// Output sample i is at the time start + i / <see cref="OutputRate"/>. In the band, noise that follows the curve
/// comes out with the spectrum of unit-variance white noise. Blocks lie on a fixed grid, so the output does not
/// depend on how the input is cut. Gaps come out as zeros.
/// </remarks>
internal sealed class Whitener : IDisposable
{
    public const int OutputRate = 2048;

    /// <summary>This many seconds beside a gap or an end depend on missing strain, and come out as zeros.</summary>
    public const int Padding = WhiteningFilter.Reach;

    /// <summary>The seconds over which the output fades in after the padding, and out before it.</summary>
    private const double Fade = 0.125;

    /// <summary>The most seconds by which the output falls behind the input.</summary>
    public const int Latency = BlockSeconds - Padding;

    // A block holds back one second more than the filter spoils, in case a gap follows and that second must fade.
    private const int BlockSeconds = 16, HopSeconds = BlockSeconds - 2 * Padding - 1;
    private const int PaddingSamples = Padding * OutputRate, FadeSamples = (int)(Fade * OutputRate);

    // Far above any glitch, and low enough for sums of squares in single precision.
    private const double LoudestSample = 1e12;

    private readonly WhiteningFilter _filter;
    private readonly int _inputRate;
    private readonly double _startTime;
    private readonly RealFftPlan<double> _forward, _inverse;
    private readonly double[] _block, _weights;
    private readonly double[] _filtered = new double[BlockSeconds * OutputRate];
    private readonly float[] _output = new float[BlockSeconds * OutputRate];
    private readonly Complex<double>[] _spectrum;
    private readonly Complex<double>[] _whitened = new Complex<double>[BlockSeconds * OutputRate / 2 + 1];
    private int _filled;
    private long _given;
    private bool _finished;

    /// <summary>Designs the filter, for strain that starts at the GPS time <paramref name="startTime"/>.</summary>
    public Whitener(
        NoiseCurve noise, int inputRate, double lowFrequency, double highFrequency = double.PositiveInfinity,
        double startTime = 0, FftPlanner fft = default, bool keepZeros = false)
    {
        _filter = new WhiteningFilter(noise, inputRate, lowFrequency, highFrequency);
        (_inputRate, _startTime) = (inputRate, startTime);
        Gaps = new GapFinder(inputRate, keepZeros);

        _block = new double[BlockSeconds * inputRate];
        _filled = Padding * inputRate;
        _spectrum = new Complex<double>[_block.Length / 2 + 1];
        _forward = fft.Real<double>(_block.Length);
        _inverse = fft.Real<double>(_filtered.Length);

        _weights = new double[Math.Min(_block.Length, _filtered.Length) / 2];
        _filter.Response(1.0 / BlockSeconds, _weights);
        TensorPrimitives.Multiply(_weights, Gain / _block.Length, _weights);
    }

    /// <inheritdoc cref="WhiteningFilter.LowFrequency"/>
    public double LowFrequency => _filter.LowFrequency;

    /// <summary>The top of the flat band: the one asked for, or just under the lower Nyquist frequency.</summary>
    public double HighFrequency => _filter.HighFrequency;

    /// <inheritdoc cref="WhiteningFilter.Gain"/>
    public double Gain => _filter.Gain;

    /// <summary>The standard deviation of whitened noise, which fills only the band.</summary>
    public double Deviation => Math.Sqrt((HighFrequency - LowFrequency) / (OutputRate / 2));

    /// <summary>The gaps in the strain taken so far.</summary>
    public GapFinder Gaps { get; }

    /// <summary>
    /// Starts over, so early that the output from <paramref name="second"/> on is that of the whole stream, bit for
    /// bit. The input must go on from <see cref="GapFinder.Position"/>.
    /// </summary>
    /// <returns>The second at which the output starts.</returns>
    public long Seek(long second)
    {
        // The first block lacks the strain before it, so it is one that is not needed.
        long start = Math.Max(second / HopSeconds - 1, 0) * HopSeconds;
        Gaps.Restart(start * _inputRate);
        Array.Clear(_block);
        (_filled, _given, _finished) = (Padding * _inputRate, start * OutputRate, false);
        return start;
    }

    /// <summary>How many samples come out in all for <paramref name="inputLength"/> that go in.</summary>
    public long OutputLength(long inputLength) => (inputLength * OutputRate + _inputRate - 1) / _inputRate;

    /// <inheritdoc cref="WhiteningFilter.Response"/>
    public void Response(double spacing, Span<double> response) => _filter.Response(spacing, response);

    /// <summary>Takes strain up to the end of a block. Call it again with whatever was not taken.</summary>
    /// <returns>The next whitened samples, often none. They are valid until the next call.</returns>
    /// <exception cref="ArgumentException">The strain is out of all scale with the curve.</exception>
    public ReadOnlySpan<float> Push(ReadOnlySpan<double> strain, out int taken)
    {
        RequireUnfinished();
        taken = Math.Min(strain.Length, _block.Length - _filled);
        Gaps.Scan(strain[..taken]);
        strain[..taken].CopyTo(_block.AsSpan(_filled));
        _filled += taken;
        if (_filled < _block.Length)
            return [];

        Span<float> output = FilterBlock(HopSeconds * OutputRate);
        _block.AsSpan(HopSeconds * _inputRate).CopyTo(_block);
        _filled -= HopSeconds * _inputRate;
        return output;
    }

    /// <summary>Ends the stream, and returns the remaining samples.</summary>
    public ReadOnlySpan<float> Finish()
    {
        RequireUnfinished();
        _finished = true;
        Gaps.End();
        _block.AsSpan(_filled).Clear();

        // What wraps around the block falls in the final padding.
        return FilterBlock((int)(OutputLength(Gaps.Position) - _given));
    }

    public void Dispose()
    {
        _forward.Dispose();
        _inverse.Dispose();
    }

    private Span<float> FilterBlock(int count)
    {
        Span<float> output = _output.AsSpan(0, count);
        var spans = Gaps.SpansWithin((double)_given / OutputRate, (double)(_given + count) / OutputRate);
        if (!spans.IsEmpty)
        {
            ZeroWhatIsNotFinite();
            _forward.Forward(_block, _spectrum);
            for (int k = 0; k < _weights.Length; k++)
                _whitened[k] = _spectrum[k] * _weights[k];
            _inverse.Inverse(_whitened, _filtered);
            TensorPrimitives.ConvertTruncating<double, float>(_filtered.AsSpan(PaddingSamples, count), output);
        }

        KeepOnly(spans, output);
        RequireInScale(output);
        _given += count;
        return output;
    }

    private void ZeroWhatIsNotFinite()
    {
        if (TensorPrimitives.IsFiniteAll<double>(_block))
            return;

        foreach (ref double sample in _block.AsSpan())
            sample = double.IsFinite(sample) ? sample : 0;
    }

    /// <summary>Fades each span in and out, and clears all else. White noise can be cut without ringing.</summary>
    private void KeepOnly(ReadOnlySpan<(double Start, double End)> spans, Span<float> output)
    {
        int done = 0;
        foreach ((double start, double end) in spans)
        {
            double rise = start * OutputRate - _given, fall = end * OutputRate - _given;
            int first = (int)Math.Clamp(Math.Ceiling(rise), 0, output.Length);
            output[done..first].Clear();
            done = (int)Math.Clamp(Math.Ceiling(fall), 0, output.Length);
            for (int i = first; i < done && i < rise + FadeSamples; i++)
                output[i] *= (float)Taper.Rise((i - rise) / FadeSamples);
            for (int i = done - 1; i >= first && i > fall - 1 - FadeSamples; i--)
                output[i] *= (float)Taper.Rise((fall - 1 - i) / FadeSamples);
        }

        output[done..].Clear();
    }

    private void RequireUnfinished()
    {
        if (_finished)
            throw new InvalidOperationException("The stream of strain has already ended.");
    }

    private void RequireInScale(ReadOnlySpan<float> filtered)
    {
        if (filtered.IsEmpty || Math.Abs(TensorPrimitives.MaxMagnitude(filtered)) <= LoudestSample)
            return;

        double time = _startTime + (double)(_given + TensorPrimitives.IndexOfMaxMagnitude(filtered)) / OutputRate;
        throw new ArgumentException($"Near GPS time {time:F0} the strain is over {LoudestSample:0e0} times louder "
            + "than the noise curve. Are both in the same units?");
    }
}
