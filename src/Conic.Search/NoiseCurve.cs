namespace Conic.Search;

/// <summary>A detector's one-sided noise spectrum S(f), interpolated log-log between its points. Immutable.</summary>
/// <remarks>A point whose value is zero, infinite or NaN measures nothing, and must lie outside the band.</remarks>
public sealed class NoiseCurve
{
    // Detectors' amplitudes lie well inside this range and their squares well below it. Values above it are taken
    // to be in other units, about which nothing can be told.
    private const double SmallestAmplitude = 1e-29, LargestAmplitude = 1e-16;

    private readonly double[] _frequencies;
    private readonly double[] _logFrequencies;
    private readonly double[] _logPowers;
    private readonly double[] _unmeasured;

    /// <summary>Takes S(f) = value^<paramref name="exponent"/>, whatever the values' magnitude.</summary>
    internal NoiseCurve(ReadOnlySpan<double> frequencies, ReadOnlySpan<double> values, int exponent = 1)
    {
        if (frequencies.Length != values.Length)
            throw new ArgumentException($"There are {frequencies.Length} frequencies but {values.Length} values.");

        List<double> measured = [], logPowers = [], unmeasured = [];
        for (int i = 0; i < values.Length; i++)
        {
            if (FindFault(i == 0 ? null : frequencies[i - 1], frequencies[i], values[i]) is { } fault)
                throw new ArgumentException($"Point {i} of the noise curve: {fault}.");

            if (frequencies[i] > 0 && IsMeasurement(values[i]))
            {
                measured.Add(frequencies[i]);
                logPowers.Add(exponent * Math.Log(values[i]));
            }
            else
            {
                unmeasured.Add(frequencies[i]);
            }
        }

        if (measured.Count < 2)
            throw new ArgumentException("A noise curve needs at least two points with positive, finite values.");

        (_frequencies, _logPowers, _unmeasured) = ([.. measured], [.. logPowers], [.. unmeasured]);
        _logFrequencies = Array.ConvertAll(_frequencies, Math.Log);
    }

    /// <summary>The lowest frequency with a measurement, in hertz.</summary>
    public double MinFrequency => _frequencies[0];

    /// <summary>The highest frequency with a measurement, in hertz.</summary>
    public double MaxFrequency => _frequencies[^1];

    /// <summary>A curve from amplitude spectral densities √S, in 1/√Hz, at ascending frequencies.</summary>
    /// <exception cref="ArgumentException">The points are malformed, or have the magnitude of a PSD.</exception>
    public static NoiseCurve FromAsd(ReadOnlySpan<double> frequencies, ReadOnlySpan<double> values)
    {
        var curve = new NoiseCurve(frequencies, values, exponent: 2);
        double typical = Math.Exp(curve.MedianLogPower() / 2);
        return typical >= SmallestAmplitude ? curve : throw new ArgumentException(
            $"The noise curve was given as an ASD, but values near {typical:0e0} are those of a PSD "
            + "(a detector's ASD is near 1e-23).");
    }

    /// <summary>A curve from one-sided power spectral densities S, in 1/Hz, at ascending frequencies.</summary>
    /// <exception cref="ArgumentException">The points are malformed, or have the magnitude of an ASD.</exception>
    public static NoiseCurve FromPsd(ReadOnlySpan<double> frequencies, ReadOnlySpan<double> values)
    {
        var curve = new NoiseCurve(frequencies, values);
        double typical = Math.Exp(curve.MedianLogPower());
        return typical is < SmallestAmplitude or > LargestAmplitude ? curve : throw new ArgumentException(
            $"The noise curve was given as a PSD, but values near {typical:0e0} are those of an ASD "
            + "(a detector's PSD is near 1e-46).");
    }

    /// <summary>Measures the curve of some strain, from 10 Hz up, by the median of 4 s Hann windows.</summary>
    /// <remarks>
    /// The curve ends just below 2048 Hz or half the sample rate. At most 256 windows are used, spread over the strain.
    /// None has a gap, and those with a loud glitch are left out if seven others remain.
    /// </remarks>
    /// <exception cref="ArgumentException">Less than 16 s of the strain is usable, or it has no noise.</exception>
    public static NoiseCurve Estimate(StrainSource strain)
    {
        ArgumentNullException.ThrowIfNull(strain);
        return MedianWelch.Estimate(strain);
    }

    /// <summary>S at a frequency in hertz, in 1/Hz. Infinite outside the curve, so that 1/S gives no weight.</summary>
    public double Psd(double frequency) => Interpolate(IntervalOf(frequency), frequency);

    /// <summary>Fills <paramref name="psd"/> with S(first + k·spacing), infinite outside the curve.</summary>
    internal void Psd(double first, double spacing, Span<double> psd)
    {
        int interval = IntervalOf(first);
        for (int k = 0; k < psd.Length; k++)
        {
            double f = first + k * spacing;
            while (interval < _frequencies.Length - 2 && _frequencies[interval + 1] <= f)
                interval++;
            psd[k] = Interpolate(interval, f);
        }
    }

    /// <summary>Throws an <see cref="ArgumentException"/> unless the curve is measured all over a band.</summary>
    internal void RequireBand(double low, double high)
    {
        if (low < MinFrequency || high > MaxFrequency)
        {
            throw new ArgumentException($"The noise curve covers {MinFrequency:G6} to {MaxFrequency:G6} Hz, "
                + $"but the search needs {low:G6} to {high:G6} Hz.");
        }

        int hole = Array.FindIndex(_unmeasured, f => f >= low && f <= high);
        if (hole >= 0)
        {
            throw new ArgumentException($"The noise curve is zero or not finite at {_unmeasured[hole]:G6} Hz, "
                + $"inside the search's band of {low:G6} to {high:G6} Hz.");
        }
    }

    /// <summary>Why a point cannot follow one at the frequency <paramref name="previous"/>, or null.</summary>
    internal static string? FindFault(double? previous, double frequency, double value)
    {
        if (!(frequency >= 0 && double.IsFinite(frequency)))
            return $"the frequency is {frequency}, but must be finite and not negative";
        if (frequency <= previous)
            return $"frequencies must ascend, but {frequency} follows {previous}";
        return value < 0 ? $"the value is {value}, but a spectral density cannot be negative" : null;
    }

    private static bool IsMeasurement(double value) => value > 0 && double.IsFinite(value);

    private int IntervalOf(double frequency)
    {
        int index = Array.BinarySearch(_frequencies, frequency);
        return Math.Clamp(index >= 0 ? index : ~index - 1, 0, _frequencies.Length - 2);
    }

    private double Interpolate(int interval, double frequency)
    {
        if (!(frequency >= MinFrequency && frequency <= MaxFrequency))
            return double.PositiveInfinity;

        double left = _logFrequencies[interval], width = _logFrequencies[interval + 1] - left;
        double share = width > 0 ? (Math.Log(frequency) - left) / width : 0;
        return Math.Exp(double.Lerp(_logPowers[interval], _logPowers[interval + 1], share));
    }

    private double MedianLogPower() => _logPowers.Order().ElementAt(_logPowers.Length / 2);
}
