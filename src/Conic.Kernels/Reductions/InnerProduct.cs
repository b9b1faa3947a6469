using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// Inner products, summed in short blocks whose totals are added in double, so that rounding error does not grow with
/// the length. The result does not depend on alignment. NaN propagates.
/// </summary>
internal static unsafe class InnerProduct
{
    private const int VectorsPerBlock = 512;

    /// <summary>Σ x[i]·y[i].</summary>
    public static T Real<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Require.Length(y, x.Length);
        fixed (T* left = x, right = y)
        {
            var kernel = new RealKernel<T>(left, right, x.Length);
            Simd<T>.Run(ref kernel);
            return T.CreateTruncating(kernel.Total);
        }
    }

    /// <summary>Σ x[i]·conj(y[i]).</summary>
    public static Complex<T> Complex<T>(ReadOnlySpan<Complex<T>> x, ReadOnlySpan<Complex<T>> y)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Require.Length(y, x.Length);
        fixed (Complex<T>* left = x, right = y)
        {
            var kernel = new ComplexKernel<T>((T*)left, (T*)right, 2 * (nint)x.Length);
            Simd<T>.Run(ref kernel);
            return kernel.Total.To<T>();
        }
    }

    private struct RealKernel<T>(T* left, T* right, nint length) : IKernel<T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        public double Total;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            nint width = TVector.Count;
            T* x = left, y = right, end = x + length;
            double total = 0;
            for (nuint remaining = (nuint)length / (nuint)width; remaining > 0;)
            {
                TVector a = TVector.Zero, b = a, c = a, d = a;
                nuint vectors = Math.Min(remaining, VectorsPerBlock);
                remaining -= vectors;
                for (; vectors >= 4; vectors -= 4, x += 4 * width, y += 4 * width)
                {
                    a = TVector.MultiplyAdd(TVector.Load(x), TVector.Load(y), a);
                    b = TVector.MultiplyAdd(TVector.Load(x + width), TVector.Load(y + width), b);
                    c = TVector.MultiplyAdd(TVector.Load(x + 2 * width), TVector.Load(y + 2 * width), c);
                    d = TVector.MultiplyAdd(TVector.Load(x + 3 * width), TVector.Load(y + 3 * width), d);
                }

                for (; vectors > 0; vectors--, x += width, y += width)
                    a = TVector.MultiplyAdd(TVector.Load(x), TVector.Load(y), a);
                total += double.CreateTruncating((a + b + (c + d)).Sum());
            }

            T tail = T.Zero;
            for (; x < end; x++, y++)
                tail += *x * *y;
            Total = total + double.CreateTruncating(tail);
        }
    }

    private struct ComplexKernel<T>(T* left, T* right, nint length) : IKernel<T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        public Complex<double> Total;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            nint width = TVector.Count, step = 2 * width;
            T* x = left, y = right, end = x + length;
            var signs = TVector.BroadcastPair(-T.One, T.One);
            Complex<double> total = default;
            while (end - x >= step)
            {
                TVector direct0 = TVector.Zero, direct1 = direct0, crossed0 = direct0, crossed1 = direct0;
                for (nint n = Math.Min((nint)(end - x) / step, VectorsPerBlock / 4); n > 0; n--, x += step, y += step)
                {
                    TVector x0 = TVector.Load(x), x1 = TVector.Load(x + width);
                    TVector y0 = TVector.Load(y), y1 = TVector.Load(y + width);
                    direct0 = TVector.MultiplyAdd(x0, y0, direct0);
                    direct1 = TVector.MultiplyAdd(x1, y1, direct1);
                    crossed0 = TVector.MultiplyAdd(x0, y0.SwapPairs(), crossed0);
                    crossed1 = TVector.MultiplyAdd(x1, y1.SwapPairs(), crossed1);
                }

                total += new Complex<T>((direct0 + direct1).Sum(), ((crossed0 + crossed1) * signs).Sum()).To<double>();
            }

            for (; x < end; x += 2, y += 2)
                total += (*(Complex<T>*)x * ((Complex<T>*)y)->Conjugate).To<double>();
            Total = total;
        }
    }
}
