namespace Conic.Search;

/// <summary>Noise curves that need no file.</summary>
internal static class DesignNoise
{
    /// <summary>
    /// Advanced LIGO's zero-detuned, high-power design from 10 to 4096 Hz, in the fit of Ajith (arXiv:1107.1267).
    /// </summary>
    public static NoiseCurve AdvancedLigo()
    {
        const int steps = 512;
        double[] frequencies = [.. Enumerable.Range(0, steps + 1).Select(i => 10 * Math.Pow(409.6, (double)i / steps))];
        return new NoiseCurve(frequencies, Array.ConvertAll(frequencies, f => Fit(f / 245.4)));

        static double Fit(double x) => 1e-48 * (0.0152 * Math.Pow(x, -4) + 0.2935 * Math.Pow(x, 2.25)
            + 2.7951 * Math.Pow(x, 1.5) - 6.5080 * Math.Pow(x, 0.75) + 17.7622);
    }
}
