using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>The logarithm of a sum of exponentials, as in a likelihood marginalised over templates.</summary>
internal static unsafe class LogSumExp
{
    /// <summary>ln Σ exp(x[i]), without overflow. NaN propagates, and an empty span gives −∞.</summary>
    public static T Of<T>(ReadOnlySpan<T> x)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var (largest, index) = Maximum.Of(x);
        if (!T.IsFinite(largest))
            return largest;

        // The largest term is exactly 1, which the vector exponential misses by a rounding.
        double others = SumShifted(x[..index], largest) + SumShifted(x[(index + 1)..], largest);
        return T.CreateTruncating(double.CreateTruncating(largest) + Math.Log(1 + others));
    }

    private static double SumShifted<T>(ReadOnlySpan<T> x, T shift)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        fixed (T* start = x)
        {
            var kernel = new Kernel<T>(start, x.Length, shift);
            Simd<T>.Run(ref kernel);
            return kernel.Total;
        }
    }

    private struct Kernel<T>(T* x, int length, T shift) : IKernel<T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        private const int VectorsPerBlock = 32;

        // Terms below exp(−80) count for nothing beside the largest, which is 1, and their denormals would be slow.
        private const int LowestExponent = -80;

        public double Total;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            TVector shifts = TVector.Broadcast(shift), floor = TVector.Broadcast(T.CreateTruncating(LowestExponent));
            int i = 0;
            while (length - i >= TVector.Count)
            {
                var sum = TVector.Zero;
                for (int n = Math.Min((length - i) / TVector.Count, VectorsPerBlock); n > 0; n--, i += TVector.Count)
                    sum += TVector.Exp(TVector.Max(TVector.Load(x + i) - shifts, floor));
                Total += double.CreateTruncating(sum.Sum());
            }

            for (; i < length; i++)
                Total += double.CreateTruncating(T.Exp(x[i] - shift));
        }
    }
}
