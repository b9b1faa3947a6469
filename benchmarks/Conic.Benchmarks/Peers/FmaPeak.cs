using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>The most arithmetic that one core can do: independent chains of multiply-adds, all in registers.</summary>
internal static class FmaPeak
{
    /// <summary>Does this many floating-point operations. The result keeps them from being optimised away.</summary>
    public static float Spend(double flops)
    {
        var kernel = new Kernel(flops);
        Simd<float>.Run(ref kernel);
        return kernel.Result;
    }

    private struct Kernel(double flops) : IKernel<float>
    {
        // Enough to hide the latency of two pipes, and few enough for sixteen registers.
        private const int Chains = 12;

        public float Result;

        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            TVector x = TVector.Broadcast(1 / (float)flops), y = x + x;
            TVector a = y + x, b = a + x, c = b + x, d = c + x, e = d + x, f = e + x;
            TVector g = f + x, h = g + x, i = h + x, j = i + x, k = j + x, l = k + x;
            for (long rounds = (long)(flops / (2 * Chains * TVector.Count)); rounds > 0; rounds--)
            {
                a = TVector.MultiplyAdd(x, y, a);
                b = TVector.MultiplyAdd(x, y, b);
                c = TVector.MultiplyAdd(x, y, c);
                d = TVector.MultiplyAdd(x, y, d);
                e = TVector.MultiplyAdd(x, y, e);
                f = TVector.MultiplyAdd(x, y, f);
                g = TVector.MultiplyAdd(x, y, g);
                h = TVector.MultiplyAdd(x, y, h);
                i = TVector.MultiplyAdd(x, y, i);
                j = TVector.MultiplyAdd(x, y, j);
                k = TVector.MultiplyAdd(x, y, k);
                l = TVector.MultiplyAdd(x, y, l);
            }

            Result = (a + b + c + d + e + f + g + h + i + j + k + l).Sum();
        }
    }
}
