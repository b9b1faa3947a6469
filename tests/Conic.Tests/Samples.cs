namespace Conic.Tests;

/// <summary>Seeded inputs, and plain double loops to check the library against.</summary>
internal static class Samples
{
    public static float[] Noise(int count, int seed) => Fill(new float[count], new Random(seed));

    public static float[] Fill(float[] values, Random random)
    {
        for (int i = 0; i < values.Length; i += 2)
        {
            double radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
            (double sin, double cos) = double.SinCosPi(2 * random.NextDouble());
            values[i] = (float)(radius * cos);
            values[Math.Min(i + 1, values.Length - 1)] = (float)(radius * sin);
        }

        return values;
    }

    public static float[] Identity(int size) => Rows(size, size, (row, sample) => row == sample ? 1 : 0);

    /// <summary>Sinusoids whose spacing grows, so that neighbours overlap a lot at first and little at last.</summary>
    public static float[] Sinusoids(int count, int length) => Rows(count, length, (row, sample) =>
        Math.Sin(2 * Math.PI * (1 + (0.2 * length * Math.Pow((double)row / count, 3))) * sample / length));

    public static float[] Rows(int count, int length, Func<int, int, double> value) =>
        [.. Enumerable.Range(0, count * length).Select(i => (float)value(i / length, i % length))];

    /// <summary>x_n: the inner product of a segment with one template, scaled to unit norm.</summary>
    public static double Statistic(float[] templates, int template, ReadOnlySpan<float> segment)
    {
        double product = 0, square = 0;
        for (int i = 0; i < segment.Length; i++)
        {
            double sample = templates[(template * segment.Length) + i];
            product += sample * segment[i];
            square += sample * sample;
        }

        return product / Math.Sqrt(square);
    }

    /// <summary>X_m from the templates' own statistics.</summary>
    public static float[] Sums(this Scheme scheme, float[] x) =>
        [.. Enumerable.Range(0, scheme.GroupCount).Select(m => scheme.Group(m).ToArray().Sum(n => x[n]))];

    public static float[] Evaluate(this ConicBank bank, float[] segments)
    {
        float[] statistics = new float[segments.Length / bank.Length * bank.GroupCount];
        bank.Evaluate(segments, statistics);
        return statistics;
    }

    public static Candidate[] Search(this Detector detector, float[] segments, int count)
    {
        var candidates = new Candidate[count];
        return candidates[..detector.Search(segments, candidates)];
    }
}
