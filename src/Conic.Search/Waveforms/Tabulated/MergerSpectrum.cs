using System.Numerics;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>The spectra of sampled waveforms of one length, with time zero at the peak of the envelope.</summary>
internal sealed class MergerSpectrum : IDisposable
{
    /// <summary>Short waveforms are padded to this many seconds, for bins that are finer than any table.</summary>
    private const int FewestSeconds = 16;

    private readonly FftPlan<double> _envelopePlan;
    private readonly RealFftPlan<double> _plan;
    private readonly Complex<double>[] _analytic, _scratch, _spectrum;
    private readonly double[] _padded;

    public MergerSpectrum(int length, int sampleRate)
    {
        int padded = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * length, FewestSeconds * sampleRate));
        Spacing = (double)sampleRate / padded;
        (_envelopePlan, _plan) = (FftPlan<double>.Create(length), RealFftPlan<double>.Create(padded));
        (_analytic, _scratch) = (new Complex<double>[length], new Complex<double>[length]);
        (_padded, _spectrum) = (new double[padded], new Complex<double>[_plan.SpectrumLength]);
    }

    /// <summary>Hertz per bin.</summary>
    public double Spacing { get; }

    public Span<Complex<double>> Bins => _spectrum;

    /// <summary>The phase gained from each bin to the next lies within π/2 of this.</summary>
    public double MiddleStep { get; private set; }

    /// <summary>Fills <see cref="Bins"/> with the spectrum of the samples over their largest magnitude.</summary>
    public void Transform(ReadOnlySpan<double> samples, double largest)
    {
        int length = samples.Length;
        (int peak, int quietest) = FindEnvelopeExtremes(samples, largest);

        // An inverse FFT wraps a ringdown round to the start, so the row is cut open where it is quietest.
        int lead = (peak - quietest + length) % length;
        Array.Clear(_padded);
        for (int i = 0; i < length; i++)
            _padded[(i - lead + _padded.Length) % _padded.Length] = samples[(quietest + i) % length] / largest;
        _plan.Forward(_padded, _spectrum);
        MiddleStep = Math.Tau * (lead - length / 2.0) / _padded.Length;
    }

    public void Dispose()
    {
        _envelopePlan.Dispose();
        _plan.Dispose();
    }

    /// <summary>The envelope is the magnitude of the analytic signal, which has only positive frequencies.</summary>
    private (int Peak, int Quietest) FindEnvelopeExtremes(ReadOnlySpan<double> samples, double largest)
    {
        for (int i = 0; i < samples.Length; i++)
            _analytic[i] = new(samples[i] / largest, 0);
        _envelopePlan.Forward(_analytic, _scratch);
        _scratch[0] = default;
        _scratch.AsSpan((samples.Length + 1) / 2).Clear();
        _envelopePlan.Inverse(_scratch, _analytic);

        int peak = 0, quietest = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            peak = Power(i) > Power(peak) ? i : peak;
            quietest = Power(i) < Power(quietest) ? i : quietest;
        }

        return (peak, quietest);

        double Power(int i) => _analytic[i].Real * _analytic[i].Real + _analytic[i].Imaginary * _analytic[i].Imaginary;
    }
}
