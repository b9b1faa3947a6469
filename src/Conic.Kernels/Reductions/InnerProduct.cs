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
    private const int FewestVectorsToAlign = 16;

    /// <summary>Σ x[i]·y[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Real<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Require.Length(y, x.Length);
        fixed (T* left = x, right = y)
        {
            var kernel = new RealKernel<T>(left, right, x.Length);
            Simd<T>.Run(ref kernel);
            return kernel.Total;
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
        public T Total;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T> => Total = length <= VectorsPerBlock * TVector.Count
            ? Block<TVector>(left, right, length)
            : Blocks<TVector>(left, right, length);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static T Blocks<TVector>(T* x, T* y, nint length)
            where TVector : unmanaged, ISimd<TVector, T>
        {
            double total = 0;
            for (nint i = 0, block = VectorsPerBlock * TVector.Count; i < length; i += block)
                total += double.CreateTruncating(Block<TVector>(x + i, y + i, Math.Min(length - i, block)));
            return T.CreateTruncating(total);
        }

        /// <summary>The four sums are one ring, round which the terms are dealt in order.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static T Block<TVector>(T* x, T* y, nint length)
            where TVector : unmanaged, ISimd<TVector, T>
        {
            nint width = TVector.Count;
            TVector a = TVector.Zero, b = a, c = a, d = a;

            // Loads that straddle cache lines cost up to twice as much, in cache and out.
            if (length >= FewestVectorsToAlign * width && Ring<TVector, T>.Turn(x) is > 0 and var turn)
            {
                d = TVector.MultiplyAdd(
                    Ring<TVector, T>.LoadFrom(x - turn, turn), Ring<TVector, T>.LoadFrom(y - turn, turn), d);
                x += width - turn;
                y += width - turn;
                length -= width - turn;
            }

            for (; length >= 4 * width; length -= 4 * width, x += 4 * width, y += 4 * width)
            {
                TVector.AddProduct(ref a, TVector.Load(x), TVector.Load(y));
                TVector.AddProduct(ref b, TVector.Load(x + width), TVector.Load(y + width));
                TVector.AddProduct(ref c, TVector.Load(x + 2 * width), TVector.Load(y + 2 * width));
                TVector.AddProduct(ref d, TVector.Load(x + 3 * width), TVector.Load(y + 3 * width));
            }

            for (; length >= width; length -= width, x += width, y += width)
                (a, b, c, d) = (b, c, d, TVector.MultiplyAdd(TVector.Load(x), TVector.Load(y), a));
            if (length > 0)
            {
                a = TVector.MultiplyAdd(
                    Ring<TVector, T>.LoadBelow(x, (int)length), Ring<TVector, T>.LoadBelow(y, (int)length), a);
            }

            return Ring<TVector, T>.Sum(a + c + (b + d));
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
                    TVector.AddProduct(ref direct0, x0, y0);
                    TVector.AddProduct(ref direct1, x1, y1);
                    TVector.AddProduct(ref crossed0, x0, y0.SwapPairs());
                    TVector.AddProduct(ref crossed1, x1, y1.SwapPairs());
                }

                total += new Complex<T>((direct0 + direct1).Sum(), ((crossed0 + crossed1) * signs).Sum()).To<double>();
            }

            for (; x < end; x += 2, y += 2)
                total += (*(Complex<T>*)x * ((Complex<T>*)y)->Conjugate).To<double>();
            Total = total;
        }
    }
}
