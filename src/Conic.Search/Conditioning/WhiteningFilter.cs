using Conic.Kernels;

namespace Conic.Search;

/// <summary>The zero-phase filter that high-passes, low-passes and whitens: 1/√S in a band, cut to 4 s.</summary>
/// <remarks>
/// The taps are held at the output rate. The response has died away below either Nyquist frequency, so the same
/// response serves input at any rate.
/// </remarks>
internal sealed class WhiteningFilter
{
    /// <summary>The filter reaches this many seconds to either side.</summary>
    public const int Reach = 2;

    private const int Rate = Whitener.OutputRate;
    private const int DesignSeconds = 16;

    // In hertz. The taper blurs the response by half a hertz, so the roll-off starts a margin outside the band.
    private const double Margin = 1, RollOff = 4, NyquistGuard = 24;

    /// <summary>The taps from lag zero on. Those before it are their mirror image.</summary>
    private readonly double[] _taps = new double[Reach * Rate];

    public WhiteningFilter(NoiseCurve noise, int inputRate, double lowFrequency, double highFrequency)
    {
        if (StrainCheck.FindRateFault(inputRate) is { } fault)
            throw new ArgumentException(fault);

        LowFrequency = lowFrequency;
        HighFrequency = Math.Min(highFrequency, HighestFrequency(inputRate));
        if (!(LowFrequency > Margin + RollOff && LowFrequency < HighFrequency))
        {
            throw new ArgumentException($"The low frequency is {LowFrequency} Hz, "
                + $"but must lie between {Margin + RollOff} and {HighFrequency:G6} Hz.");
        }

        noise.RequireBand(LowFrequency, HighFrequency);

        using var plan = RealFftPlan<double>.Create(DesignSeconds * Rate);
        var impulse = new double[DesignSeconds * Rate];
        double[] ideal = IdealResponse(noise);
        double peak = ideal.Max();
        plan.Inverse(Array.ConvertAll(ideal, value => new Complex<double>(value / peak, 0)), impulse);
        for (int lag = 0; lag < _taps.Length; lag++)
            _taps[lag] = impulse[lag] / impulse.Length * Taper.Rise(1 - (double)lag / _taps.Length);

        // White noise of unit variance has the one-sided spectrum 2 / Rate.
        Gain = peak * Math.Sqrt(2.0 / Rate);
    }

    /// <summary>Whitened noise is flat from this frequency, in hertz.</summary>
    public double LowFrequency { get; }

    /// <summary>Whitened noise is flat up to this frequency, in hertz.</summary>
    public double HighFrequency { get; }

    /// <summary>The factor on <see cref="Response"/> that makes noise like white noise of unit variance.</summary>
    public double Gain { get; }

    /// <summary>The top of the widest band that input at this rate allows, in hertz.</summary>
    public static double HighestFrequency(int inputRate) => Math.Min(inputRate, Rate) / 2.0 - NyquistGuard;

    /// <summary>The exact response at k·spacing, about √(S_min / S) in the band. Spacings are 1/4, 1/8, … Hz.</summary>
    public void Response(double spacing, Span<double> response)
    {
        if (!double.IsPow2(spacing) || spacing > 0.5 / Reach)
            throw new ArgumentOutOfRangeException(nameof(spacing), spacing, "The spacing must be 1/4, 1/8, … Hz.");

        var impulse = new double[checked((int)(Rate / spacing))];
        impulse[0] = _taps[0];
        for (int lag = 1; lag < _taps.Length; lag++)
            impulse[lag] = impulse[^lag] = _taps[lag];

        var spectrum = new Complex<double>[impulse.Length / 2 + 1];
        using var plan = RealFftPlan<double>.Create(impulse.Length);
        plan.Forward(impulse, spectrum);
        for (int k = 0; k < response.Length; k++)
            response[k] = k < spectrum.Length - 1 ? spectrum[k].Real : 0;
    }

    private double[] IdealResponse(NoiseCurve noise)
    {
        var response = new double[DesignSeconds * Rate / 2 + 1];
        for (int k = 0; k < response.Length; k++)
        {
            double f = (double)k / DesignSeconds;
            double inBand = Math.Clamp(f, LowFrequency, HighFrequency);
            double pass = Taper.Rise(1 - (Math.Abs(f - inBand) - Margin) / RollOff);
            if (pass == 0)
                continue;

            // Outside the band the curve may lower the gain, but is not trusted to raise it.
            double psd = noise.Psd(inBand);
            if (f != inBand)
                psd = Math.Max(psd, noise.Psd(Math.Clamp(f, noise.MinFrequency, noise.MaxFrequency)));
            response[k] = pass / Math.Sqrt(psd);
        }

        return response;
    }
}
