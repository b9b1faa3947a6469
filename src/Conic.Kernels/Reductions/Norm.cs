using System.Numerics;

namespace Conic.Kernels;

/// <summary>The Euclidean norm. NaN propagates.</summary>
internal static class Norm
{
    /// <summary>√Σ x[i]², also where the squares would underflow or overflow, as those of float strain do.</summary>
    public static T Of<T>(ReadOnlySpan<T> x)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        // Each square loses at most the smallest denormal, which is nothing beside a sum whose mean term is normal.
        T squared = InnerProduct.Real(x, x);
        return T.IsNormal(squared / T.CreateTruncating(x.Length)) ? T.Sqrt(squared) : Rescaled(x);
    }

    private static T Rescaled<T>(ReadOnlySpan<T> x)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        T largest = T.Zero;
        foreach (T value in x)
            largest = T.Max(largest, T.Abs(value));
        if (T.IsZero(largest) || !T.IsFinite(largest))
            return largest;

        double sum = 0;
        foreach (T value in x)
        {
            double ratio = double.CreateTruncating(value / largest);
            sum += ratio * ratio;
        }

        return largest * T.CreateTruncating(Math.Sqrt(sum));
    }
}
