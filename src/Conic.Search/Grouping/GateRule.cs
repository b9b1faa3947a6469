using Conic.Kernels;
using MathNet.Numerics.Distributions;

namespace Conic.Search;

/// <summary>The highest gate at which a group still recovers the promised share of signals. Immutable.</summary>
/// <remarks>
/// If a member sees z and its group keeps the share r of it, the group sees r·z plus complex noise of variance
/// 1 − r² in each part. The chance of falling under a gate is averaged over z above the threshold, and tabulated
/// against the gate and the angle arccos r.
/// </remarks>
internal sealed class GateRule
{
    public const int Angles = 64;

    private const int Gates = 96, Amplitudes = 24;

    // Sources uniform in volume give z^−4. Noise lifts more signals over a threshold than it drops, which steepens it.
    private const double Steepness = 4.5;

    // The rest of the allowed loss is kept for what the model leaves out: signals that lie between templates, and the
    // follow-up's own screen. Spending it all measured right at the promise, and so as often under as over.
    private const double SpentOnGates = 0.5;

    // The filters are themselves exact to about this, so no group is a perfect copy of a member.
    private const double LeastScatter = 0.03;

    private readonly double _threshold, _allowedMiss;
    private readonly float[] _misses = new float[Gates * Angles];

    public GateRule(double threshold, double recovery)
    {
        (_threshold, _allowedMiss) = (threshold, SpentOnGates * (1 - recovery));
        for (int i = 0; i < Amplitudes; i++)
        {
            // v² is the share of signals fainter than z, so the nodes crowd near the threshold, where misses are.
            double v = (i + 0.5) / Amplitudes, z = threshold * Math.Pow(1 - v * v, -1 / (Steepness - 1));
            for (int angle = 0; angle < Angles; angle++)
            {
                var (scatter, kept) = Math.SinCos(angle * (Math.PI / 2 / (Angles - 1)));
                for (int gate = 1; gate < Gates; gate++)
                {
                    double miss = Miss(Level(gate), kept * z, Math.Max(scatter, LeastScatter));
                    _misses[gate * Angles + angle] += (float)(2 * v / Amplitudes * miss);
                }
            }
        }
    }

    /// <summary>
    /// Adds a member's kept share to a histogram of <see cref="Angles"/> bins, whose weights sum to 1.
    /// </summary>
    public static void Count(float kept, float weight, Span<float> histogram)
    {
        float angle = MathF.Acos(Math.Min(kept, 1)) * (float)((Angles - 1) / (Math.PI / 2));
        int below = Math.Min((int)angle, Angles - 2);
        histogram[below] += weight * (below + 1 - angle);
        histogram[below + 1] += weight * (angle - below);
    }

    /// <summary>The gate on |z| for a group whose members' kept shares fill <paramref name="histogram"/>.</summary>
    public double Gate(ReadOnlySpan<float> histogram)
    {
        int low = 0, high = Gates - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Missed(middle, histogram) <= _allowedMiss ? (middle, high) : (low, middle);
        }

        double under = Missed(low, histogram), over = Missed(high, histogram);
        return Level(low + Math.Min((_allowedMiss - under) / (over - under), 1));
    }

    /// <summary>P(|mean + noise| &lt; gate), with the noise across the mean taken at its typical size.</summary>
    private static double Miss(double gate, double mean, double scatter)
    {
        double deviations = (Math.Sqrt(Math.Max(gate * gate - scatter * scatter, 0)) - mean) / scatter;
        return deviations < -6 ? 0 : Normal.CDF(0, 1, deviations);
    }

    private double Level(double gate) => _threshold * gate / (Gates - 1);

    private float Missed(int gate, ReadOnlySpan<float> histogram) =>
        InnerProduct.Real<float>(_misses.AsSpan(gate * Angles, Angles), histogram);
}
