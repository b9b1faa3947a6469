using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>The largest element of a span.</summary>
internal static unsafe class Maximum
{
    /// <summary>
    /// The largest value and the lowest index that holds it. A NaN wins, so that bad data cannot pass for quiet data.
    /// An empty span gives (−∞, −1).
    /// </summary>
    public static (T Value, int Index) Of<T>(ReadOnlySpan<T> x)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (x.IsEmpty)
            return (T.NegativeInfinity, -1);

        fixed (T* start = x)
        {
            var kernel = new Kernel<T>(start, x.Length);
            Simd<T>.Run(ref kernel);
            return (x[kernel.Index], kernel.Index);
        }
    }

    private struct Kernel<T>(T* start, int length) : IKernel<T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        public int Index;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            int width = TVector.Count;
            if (length < 2 * width)
            {
                Index = OneByOne();
                return;
            }

            // The last two vectors overlap the others, in place of a scalar tail. The sum only watches for NaN.
            T* x = start, last = x + length - width;
            TVector a = TVector.Load(last - width), b = TVector.Load(last), sum = a + b;
            for (; x < last - width; x += 2 * width)
            {
                TVector first = TVector.Load(x), second = TVector.Load(x + width);
                a = TVector.Max(a, first);
                b = TVector.Max(b, second);
                sum += first + second;
            }

            if (T.IsNaN(sum.Sum()))
            {
                Index = OneByOne();
                return;
            }

            var largest = TVector.Broadcast(TVector.Max(a, b).Largest());
            ulong allLanes = (1ul << width) - 1;
            x = start;
            while (x < last && TVector.GreaterThan(largest, TVector.Load(x)) == allLanes)
                x += width;
            x = x < last ? x : last;
            Index = (int)(x - start) + BitOperations.TrailingZeroCount(~TVector.GreaterThan(largest, TVector.Load(x)));
        }

        private readonly int OneByOne()
        {
            int best = 0;
            for (int i = 0; i < length; i++)
            {
                if (T.IsNaN(start[i]))
                    return i;
                if (start[i] > start[best])
                    best = i;
            }

            return best;
        }
    }
}
