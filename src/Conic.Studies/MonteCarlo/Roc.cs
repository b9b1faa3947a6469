namespace Conic.Studies;

/// <summary>The receiver operating characteristic of a statistic, from independent trials of each kind.</summary>
internal sealed class Roc
{
    private readonly double[] _noise, _signal;

    /// <summary>Takes the statistic in noise alone and with a signal, and sorts both arrays in place.</summary>
    public Roc(double[] noise, double[] signal)
    {
        Array.Sort(noise);
        Array.Sort(signal);
        if (double.IsNaN(noise[0]) || double.IsNaN(signal[0]))
            throw new ArgumentException("A trial's statistic is not a number.");
        (_noise, _signal) = (noise, signal);
    }

    /// <summary>The value that noise exceeds in this share of its trials, λ_T.</summary>
    public double Threshold(double falseAlarmRate) =>
        _noise[^Math.Clamp((int)Math.Round(falseAlarmRate * _noise.Length) + 1, 1, _noise.Length)];

    /// <summary>P_D. Its error includes the threshold's, carried along the curve's slope.</summary>
    public Estimate DetectionRate(double falseAlarmRate)
    {
        double spread = Math.Sqrt(falseAlarmRate * (1 - falseAlarmRate) / _noise.Length);
        double low = Math.Max(falseAlarmRate - 3 * spread, 0), high = Math.Min(falseAlarmRate + 3 * spread, 1);
        double slope = (Detected(high).Value - Detected(low).Value) / (high - low);
        Estimate rate = Detected(falseAlarmRate);
        return rate with { Error = double.Hypot(rate.Error, slope * spread) };
    }

    /// <summary>D = 2 A − 1, for the area A under the curve, with the error of DeLong et al. (1988).</summary>
    public Estimate Discrimination()
    {
        Estimate area = Estimate.Mean(Placements(_signal, _noise));
        Estimate complement = Estimate.Mean(Placements(_noise, _signal));
        return new(2 * area.Value - 1, 2 * double.Hypot(area.Error, complement.Error));
    }

    /// <summary>Points (P_F, P_D), evenly spaced in ln P_F from ten false alarms up to 1.</summary>
    public IEnumerable<(double FalseAlarmRate, double DetectionRate)> Curve(int points = 60) =>
        from step in Enumerable.Range(0, points)
        let rate = Math.Pow(10.0 / _noise.Length, 1 - step / (points - 1.0))
        select (rate, Detected(rate).Value);

    /// <summary>For each sorted value, the share of the sorted others below it. A tie counts half.</summary>
    private static double[] Placements(double[] values, double[] others)
    {
        double[] shares = new double[values.Length];
        for (int i = 0, below = 0, notAbove = 0; i < values.Length; i++)
        {
            while (below < others.Length && others[below] < values[i])
                below++;
            while (notAbove < others.Length && others[notAbove] <= values[i])
                notAbove++;
            shares[i] = (below + notAbove) / (2.0 * others.Length);
        }

        return shares;
    }

    private Estimate Detected(double falseAlarmRate)
    {
        double threshold = Threshold(falseAlarmRate);
        int low = 0, high = _signal.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _signal[middle] > threshold ? (low, middle) : (middle + 1, high);
        }

        return Estimate.Rate(_signal.Length - low, _signal.Length);
    }
}
