using Conic.Kernels;

namespace Conic;

/// <summary>Tells whether a bank's conic templates are orthogonal, without forming their Gram matrix.</summary>
internal static class Orthogonality
{
    private const int ProbeCount = 4;

    // Overlaps this small change a false-alarm rate by less than a simulation could resolve.
    private const double Tolerance = 1e-4;

    /// <summary>Freivalds' test: random sums of orthonormal vectors give their coefficients back.</summary>
    public static bool Holds(ConicBank bank)
    {
        int groups = bank.GroupCount, length = bank.Length;
        if (groups > length)
            return false;

        var random = new Random(1);
        float[] coefficients = new float[groups], statistics = new float[groups];
        float[] probe = new float[length], conic = new float[length];
        for (int trial = 0; trial < ProbeCount; trial++)
        {
            Array.Clear(probe);
            for (int group = 0; group < groups; group++)
            {
                coefficients[group] = (2 * random.NextSingle()) - 1;
                float scale = (float)(coefficients[group] / bank.ConicNorms[group]);
                bank.CopyConicTemplate(group, conic);
                RowSum.Add<float>(conic, scale, probe);
            }

            bank.Evaluate(probe, statistics);
            for (int group = 0; group < groups; group++)
            {
                if (Math.Abs((statistics[group] / bank.ConicNorms[group]) - coefficients[group]) > Tolerance)
                    return false;
            }
        }

        return true;
    }
}
