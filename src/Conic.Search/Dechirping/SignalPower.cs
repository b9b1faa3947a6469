namespace Conic.Search;

/// <summary>How an inspiral's squared SNR is spread over frequency: f^(−7/3) / S(f), scaled to a total of 1.</summary>
internal sealed class SignalPower
{
    private readonly double _spacing;
    private readonly double[] _below;

    /// <summary>From a whitening filter's <paramref name="response"/> at k·<paramref name="spacing"/> hertz.</summary>
    public SignalPower(ReadOnlySpan<double> response, double spacing, double lowFrequency)
    {
        (_spacing, LowFrequency) = (spacing, lowFrequency);
        Amplitudes = new double[response.Length];
        _below = new double[response.Length + 1];
        for (int k = (int)Math.Ceiling(lowFrequency / spacing); k < response.Length; k++)
        {
            double f = k * spacing;
            Amplitudes[k] = response[k] / (f * Math.Sqrt(Math.Cbrt(f)));
            _below[k + 1] = _below[k] + Amplitudes[k] * Amplitudes[k];
        }

        double total = _below[^1], norm = Math.Sqrt(total);
        for (int k = 0; k < response.Length; k++)
            (Amplitudes[k], _below[k + 1]) = (Amplitudes[k] / norm, _below[k + 1] / total);
    }

    public double LowFrequency { get; }

    /// <summary>The whitened amplitude of an inspiral that never ends, in each bin, with unit norm.</summary>
    public double[] Amplitudes { get; }

    /// <summary>The power under a noise curve, at the resolution of the whitening filter.</summary>
    public static SignalPower Of(NoiseCurve noise, double lowFrequency, double highFrequency)
    {
        const double Spacing = 0.125;
        var response = new double[(int)(Whitener.OutputRate / 2 / Spacing)];
        new WhiteningFilter(noise, Whitener.OutputRate, lowFrequency, highFrequency).Response(Spacing, response);
        return new SignalPower(response, Spacing, lowFrequency);
    }

    /// <summary>The share of the power that lies below a frequency.</summary>
    public double Below(double frequency)
    {
        double edge = Math.Clamp(frequency / _spacing + 0.5, 0, _below.Length - 1);
        int k = Math.Min((int)edge, _below.Length - 2);
        return double.Lerp(_below[k], _below[k + 1], edge - k);
    }

    /// <summary>Frequencies up to <paramref name="top"/>, each in the middle of an equal share of the power.</summary>
    public double[] Quantiles(int count, double top)
    {
        var frequencies = new double[count];
        for (int j = 0; j < count; j++)
        {
            double share = (j + 0.5) / count * Below(top);
            int above = Array.BinarySearch(_below, share), k = (above < 0 ? ~above : above) - 1;
            frequencies[j] = (k - 0.5 + (share - _below[k]) / (_below[k + 1] - _below[k])) * _spacing;
        }

        return frequencies;
    }
}
