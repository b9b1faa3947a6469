namespace Conic.Studies;

/// <summary>A measured value and its standard error.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The share of independent trials that succeeded.</summary>
    public static Estimate Rate(long successes, long trials)
    {
        double rate = (double)successes / trials;
        return new(rate, Math.Sqrt(rate * (1 - rate) / trials));
    }

    /// <inheritdoc cref="Rate(long, long)"/>
    public static Estimate Rate(ReadOnlySpan<bool> outcomes) => Rate(outcomes.Count(true), outcomes.Length);

    /// <summary>The mean of two or more independent values.</summary>
    public static Estimate Mean(ReadOnlySpan<double> values)
    {
        double sum = 0, squares = 0;
        foreach (double value in values)
            sum += value;
        double mean = sum / values.Length;
        foreach (double value in values)
            squares += (value - mean) * (value - mean);
        return new(mean, Math.Sqrt(squares / (values.Length - 1) / values.Length));
    }
}
