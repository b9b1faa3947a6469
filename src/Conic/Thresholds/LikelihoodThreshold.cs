namespace Conic;

/// <summary>Finds the level that ln X_opt exceeds at a given rate, in the noise of a real bank.</summary>
internal static class LikelihoodThreshold
{
    private const double WantedRateError = 0.03, WorstRateError = 0.3;
    private const int FewestBatches = 16, MostBatches = 256;
    private const int SmallestPopulation = 128, LargestPopulation = 1024;
    private const int MostBufferedValues = 1 << 25;

    // In operations, not in seconds, so that the threshold does not depend on the machine's load.
    private const double UsualWork = 2e11, MostWork = 3e12;

    public static Threshold Solve(ConicBank bank, Likelihood likelihood, double rate, int seed)
    {
        using var noise = new ConicNoise(bank);
        double memberWork = SplittingSampler.ValuesPerMember(rate) * (noise.Work + likelihood.Work);
        int roomFor = MostBufferedValues / bank.GroupCount;
        if (memberWork * SmallestPopulation * FewestBatches > MostWork || roomFor < SmallestPopulation)
            throw Refusal("would take too long");

        int population = (int)Math.Clamp(
            UsualWork / (memberWork * FewestBatches), SmallestPopulation, Math.Min(LargestPopulation, roomFor));
        int batchLimit = (int)Math.Clamp(UsualWork / (memberWork * population), FewestBatches, MostBatches);
        var sampler = new SplittingSampler(noise, likelihood, bank.GroupCount, population, seed);
        var samples = new WeightedMaxima();
        for (int batches = FewestBatches; ; batches = Math.Min(2 * batches, batchLimit))
        {
            while (samples.BatchCount < batches)
                sampler.DrawBatch(samples, rate);

            Threshold threshold = samples.ThresholdFor(rate);
            if (threshold.RelativeRateError <= WantedRateError || batches == batchLimit)
                return threshold.RelativeRateError <= WorstRateError ? threshold : throw Refusal("is too uncertain");
        }
    }

    private static ArgumentException Refusal(string fault) => new(
        $"Simulating the threshold of ln X_opt {fault} for this bank and rate. "
        + "Use a maximum statistic, a higher false-alarm rate or a smaller bank.");
}
