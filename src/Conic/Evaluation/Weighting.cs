using System.Numerics.Tensors;

namespace Conic;

/// <summary>The weights w_m that turn raw statistics into the terms of a detection statistic, max w_m X_m.</summary>
internal static class Weighting
{
    public static float[] For(ConicBank bank, DetectionStatistic statistic)
    {
        float[] weights = new float[bank.GroupCount];
        for (int group = 0; group < weights.Length; group++)
        {
            // Members have unit norm, so a sum this short holds nothing but their rounding errors.
            double norm = bank.ConicNorms[group];
            if (norm < 1e-6)
            {
                throw new ArgumentException(
                    $"The templates of group {group} cancel, so none could be detected. "
                    + "Put templates of opposite signs in different groups.");
            }

            weights[group] = statistic == DetectionStatistic.Max ? 1 : (float)(1 / norm);
        }

        return weights;
    }

    public static void Apply(ReadOnlySpan<float> weights, Span<float> statistics) =>
        TensorPrimitives.Multiply(weights, statistics, statistics);
}
