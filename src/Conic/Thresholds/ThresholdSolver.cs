using MathNet.Numerics;

namespace Conic;

/// <summary>Finds the level that the largest of a bank's weighted statistics exceeds at a given rate.</summary>
/// <remarks>
/// The statistics are w_m X_m, in unit white noise. Orthogonal conic templates make them independent, and then the
/// answer is exact. Otherwise it is a weighted quantile of the maxima that an <see cref="ExceedanceSampler"/> draws.
/// </remarks>
internal sealed class ThresholdSolver
{
    private const double WantedRateError = 0.005;
    private const int LearningBatches = 3;
    private const int FewestBatches = 16;
    private const int MostBatches = 512;

    // In floating-point operations, not in seconds, so that the threshold does not depend on the machine's load.
    private const double WorkLimit = 3e11;

    private readonly ConicBank _bank;
    private readonly float[] _weights;
    private readonly double[] _deviations;
    private readonly double _rate;

    public ThresholdSolver(ConicBank bank, float[] weights, double rate)
    {
        (_bank, _weights, _rate) = (bank, weights, rate);
        _deviations = [.. weights.Select((weight, group) => weight * bank.ConicNorms[group])];
    }

    public Threshold Solve(int seed) =>
        Orthogonality.Holds(_bank) ? new Threshold(IndependentLevel()) : Simulate(seed);

    /// <summary>Solves ∏ Φ(λ / σ_m) = 1 − rate.</summary>
    private double IndependentLevel() => LevelWhere(
        tail => -SpecialFunctions.Log1p(-tail), sum: -SpecialFunctions.Log1p(-_rate));

    /// <summary>The level above which the given number of statistics is expected, whatever their correlation.</summary>
    private double LevelExceededBy(double count) =>
        LevelWhere(tail => tail, sum: Math.Min(count, _deviations.Length * (1 - 1e-12)));

    private double LevelWhere(Func<double, double> term, double sum)
    {
        // Bisection, because the sum spans hundreds of orders of magnitude and is infinite at the low end.
        double largest = _deviations.Max(), low = -9 * largest, high = 30 * largest;
        while (high - low > 1e-10 * largest)
        {
            double middle = (low + high) / 2;
            bool isTooLow = _deviations.Sum(deviation => term(NormalTail.Above(middle / deviation))) > sum;
            (low, high) = isTooLow ? (middle, high) : (low, middle);
        }

        return high;
    }

    private Threshold Simulate(int seed)
    {
        var sampler = new ExceedanceSampler(_bank, _weights, _deviations, seed);
        int batchLimit = (int)Math.Clamp(WorkLimit / sampler.WorkPerBatch, FewestBatches, MostBatches);

        // Samples tell only about levels above their floor, and are most precise just above it. Start where the
        // floor would belong if no two statistics ever passed it together, and lower it until noise passes it enough.
        double floorRate = Math.Min(1.4 * _rate, (1 + _rate) / 2);
        double expectedCount = 1.15 * floorRate;

        // These batches only teach the sampler which parts of the bank are crowded.
        sampler.SetFloor(LevelExceededBy(expectedCount));
        for (int batch = 0; batch < LearningBatches; batch++)
            sampler.DrawBatch(new WeightedMaxima());

        while (true)
        {
            var maxima = new WeightedMaxima();
            sampler.DrawBatch(maxima);
            if (maxima.TotalRate >= floorRate && Refine(sampler, maxima, batchLimit) is { } threshold)
                return threshold;
            expectedCount *= 1.25 * floorRate / Math.Min(maxima.TotalRate, floorRate);
            sampler.SetFloor(LevelExceededBy(expectedCount));
        }
    }

    /// <summary>Samples until the error or the work reaches its limit. Null if the floor proves too high.</summary>
    private Threshold? Refine(ExceedanceSampler sampler, WeightedMaxima maxima, int batchLimit)
    {
        for (int batches = FewestBatches; ; batches = Math.Min(2 * batches, batchLimit))
        {
            while (maxima.BatchCount < batches)
                sampler.DrawBatch(maxima);
            if (maxima.TotalRate <= _rate)
                return null;

            Threshold threshold = maxima.ThresholdFor(_rate);
            if (threshold.RelativeRateError <= WantedRateError || batches == batchLimit)
                return threshold;
        }
    }
}
