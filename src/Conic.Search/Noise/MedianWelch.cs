using System.Numerics.Tensors;
using Conic.Kernels;
using MathNet.Numerics.Statistics;

namespace Conic.Search;

/// <summary>Estimates a noise curve as the median of periodograms, leaving out those with a loud glitch.</summary>
internal sealed class MedianWelch : IDisposable
{
    private const int WindowSeconds = 4, StrideSeconds = WindowSeconds / 2;
    private const int FewestWindows = 7, Runs = 32, WindowsPerRun = 8;
    private const int LowestFrequency = 10, HighPassCorner = 15, HighestFrequency = 2048;
    private const int FirstBin = LowestFrequency * WindowSeconds;

    // A window holds a glitch if an octave from this frequency up has so many times its usual power.
    private const int LowestOctave = 32, GlitchPower = 3;

    private readonly StrainSource _strain;
    private readonly ButterworthHighPass _highPass;
    private readonly RealFftPlan<double> _plan;
    private readonly double[] _hann;
    private readonly Complex<double>[] _spectrum;
    private readonly int _binCount;

    /// <summary>One second in which the high-pass settles, and then the window.</summary>
    private readonly double[] _samples;

    /// <summary>The same as it was read. The next window shares all but a stride of it.</summary>
    private readonly double[] _raw;

    private long _rawWindow = long.MinValue;

    private MedianWelch(StrainSource strain)
    {
        int length = WindowSeconds * strain.SampleRate;
        _strain = strain;
        _highPass = new ButterworthHighPass(HighPassCorner, strain.SampleRate);
        _plan = RealFftPlan<double>.Create(length);
        _hann = [.. Enumerable.Range(0, length).Select(i => Taper.Rise(1 - Math.Abs(2.0 * i / length - 1)))];
        _spectrum = new Complex<double>[length / 2 + 1];
        _binCount = Math.Min(length / 2, HighestFrequency * WindowSeconds) - FirstBin;
        (_raw, _samples) = (new double[strain.SampleRate + length], new double[strain.SampleRate + length]);
    }

    public static NoiseCurve Estimate(StrainSource strain)
    {
        if (strain.SampleRate <= 2 * HighPassCorner)
            throw new ArgumentException($"A sample rate of {strain.SampleRate} Hz is too low to estimate the noise.");
        Limits.Require("sample rate", strain.SampleRate, 2 * HighPassCorner, Limits.HighestRate);

        using var welch = new MedianWelch(strain);
        List<double[]> periodograms = welch.Periodograms();
        if (periodograms.Count < FewestWindows)
        {
            throw new ArgumentException(
                $"The strain from GPS time {strain.StartTime:0.###} to {strain.StartTime + strain.Duration:0.###} is "
                + $"too little to estimate the noise: that takes {(FewestWindows + 1) * StrideSeconds} s free of NaN "
                + "and of stretches of zeros. Give more strain, or a noise curve.");
        }

        // Among few windows even the median is moved: two loud ones in fifteen raise it by a fifth.
        double[] medians = welch.Medians(periodograms);
        List<double[]> quiet = WithoutGlitches(periodograms, medians);
        return quiet.Count == periodograms.Count || quiet.Count < FewestWindows
            ? welch.Curve(medians, periodograms.Count)
            : welch.Curve(welch.Medians(quiet), quiet.Count);
    }

    public void Dispose() => _plan.Dispose();

    /// <summary>The expected median of <paramref name="count"/> exponential variables, over their mean.</summary>
    private static double MedianBias(int count) =>
        1 + Enumerable.Range(1, (count - 1) / 2).Sum(i => 1.0 / (2 * i + 1) - 1.0 / (2 * i));

    private static List<double[]> WithoutGlitches(List<double[]> periodograms, double[] medians)
    {
        var isLoud = new bool[periodograms.Count];
        for (int bin = LowestOctave * WindowSeconds; 2 * bin - FirstBin <= medians.Length; bin *= 2)
        {
            double[] powers = [.. periodograms.Select(p => WhitenedPower(p, medians, bin - FirstBin, count: bin))];
            double usual = ArrayStatistics.MedianInplace(powers.ToArray());
            for (int i = 0; i < powers.Length; i++)
                isLoud[i] |= powers[i] > GlitchPower * usual;
        }

        return [.. periodograms.Where((_, i) => !isLoud[i])];
    }

    private static double WhitenedPower(double[] periodogram, double[] medians, int first, int count)
    {
        double sum = 0;
        for (int k = first; k < first + count; k++)
            sum += periodogram[k] / medians[k];
        return sum;
    }

    /// <summary>
    /// Deals the windows into equal runs, and takes the first usable ones of each. Neighbours overlap, so little is
    /// read.
    /// </summary>
    private List<double[]> Periodograms()
    {
        long windows = Math.Max(_strain.Length / (StrideSeconds * _strain.SampleRate) - 1, 0);
        List<double[]> periodograms = [];
        for (long run = 0; run < Runs; run++)
        {
            long end = (run + 1) * windows / Runs, enough = periodograms.Count + WindowsPerRun;
            for (long window = run * windows / Runs; window < end && periodograms.Count < enough; window++)
            {
                if (TryLoad(window))
                    periodograms.Add(Periodogram());
            }
        }

        return periodograms;
    }

    private bool TryLoad(long window)
    {
        int lead = _strain.SampleRate, stride = StrideSeconds * _strain.SampleRate;
        int known = window == 0 ? lead : 0;
        if (window == _rawWindow + 1)
        {
            _raw.AsSpan(stride).CopyTo(_raw);
            known = _raw.Length - stride;
        }

        _strain.Read(window * stride - lead + known, _raw.AsSpan(known));
        _rawWindow = window;
        if (!GapFinder.IsWhole(_raw.AsSpan(lead), _strain.SampleRate))
            return false;

        // With no strain before the window, a point reflection continues its value and slope.
        _raw.CopyTo(_samples, 0);
        if (window == 0 || !GapFinder.IsWhole(_raw, _strain.SampleRate))
        {
            for (int i = 1; i <= lead; i++)
                _samples[lead - i] = 2 * _samples[lead] - _samples[lead + i];
        }

        return true;
    }

    private double[] Periodogram()
    {
        _highPass.Apply(_samples);
        Span<double> window = _samples.AsSpan(_strain.SampleRate);
        TensorPrimitives.Multiply(window, _hann, window);
        _plan.Forward(window, _spectrum);

        var power = new double[_binCount];
        for (int k = 0; k < power.Length; k++)
            power[k] = _spectrum[FirstBin + k].SquaredMagnitude;
        return power;
    }

    private double[] Medians(List<double[]> periodograms)
    {
        double[] medians = new double[_binCount], powers = new double[periodograms.Count];
        for (int k = 0; k < _binCount; k++)
        {
            for (int i = 0; i < powers.Length; i++)
                powers[i] = periodograms[i][k];
            medians[k] = ArrayStatistics.MedianInplace(powers);
        }

        return medians;
    }

    private NoiseCurve Curve(double[] medians, int windows)
    {
        double scale = 2 / (_strain.SampleRate * _hann.Sum(weight => weight * weight) * MedianBias(windows));
        double[] frequencies = new double[_binCount], psd = new double[_binCount];
        for (int k = 0; k < _binCount; k++)
        {
            // The high-pass only keeps low frequencies from leaking: the curve describes the strain as it was given.
            frequencies[k] = (double)(FirstBin + k) / WindowSeconds;
            psd[k] = scale * medians[k] / _highPass.PowerGain(frequencies[k]);
        }

        return psd.Any(value => value > 0 && double.IsFinite(value))
            ? new NoiseCurve(frequencies, psd)
            : throw new ArgumentException("The strain has no noise to estimate: it is constant, or out of all scale.");
    }
}
