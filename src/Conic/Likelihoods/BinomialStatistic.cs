using Conic.Kernels;

namespace Conic;

/// <summary>
/// X_opt for the binomial scheme. Its sum over templates is the elementary symmetric polynomial e_R of the
/// exp(α A X_m), which takes O(MR) steps.
/// </summary>
internal sealed class BinomialStatistic(Scheme scheme, int setsPerLabel)
    : DesignStatistic(scheme, setsPerLabel, DesignWeights(scheme, setsPerLabel))
{
    private readonly int _setCount = scheme.GroupCount;
    private readonly double[] _logPolynomials = new double[setsPerLabel + 1];
    private readonly float[] _largest = new float[setsPerLabel];
    private readonly int[] _largestSets = new int[setsPerLabel];

    public override double Work => 300.0 * _setCount * _largest.Length;

    public override double Log(ReadOnlySpan<float> statistics, double amplitude)
    {
        Span<double> logs = _logPolynomials;
        logs.Fill(double.NegativeInfinity);
        logs[0] = 0;
        for (int set = 0; set < _setCount; set++)
        {
            double exponent = Alpha * amplitude * statistics[set];
            for (int degree = Math.Min(set + 1, logs.Length - 1); degree > 0; degree--)
                logs[degree] = LogOfSum(logs[degree], logs[degree - 1] + exponent);
        }

        return FromLogSum(logs[^1], statistics, amplitude);
    }

    public override (double Significance, double Amplitude) BestFit(ReadOnlySpan<float> statistics)
    {
        TopK.Select(statistics, _largest, _largestSets);
        double sum = 0;
        foreach (float statistic in _largest)
            sum += statistic;
        return FitOf(sum, statistics);
    }

    private static double LogOfSum(double x, double y) => Math.Max(x, y) + Math.Log(1 + Math.Exp(-Math.Abs(x - y)));
}
