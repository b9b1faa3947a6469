using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>Sums of rows, element by element. NaN propagates.</summary>
internal static unsafe class RowSum
{
    /// <summary>sum += row.</summary>
    public static void Add<T>(ReadOnlySpan<T> row, Span<T> sum)
        where T : unmanaged, IFloatingPointIeee754<T> => Add(row, T.One, sum);

    /// <summary>sum += weight·row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(ReadOnlySpan<T> row, T weight, Span<T> sum)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Require.Length(row, sum.Length);
        fixed (T* source = row, destination = sum)
        {
            var kernel = new Kernel<T>(source, weight, destination, sum.Length);
            Simd<T>.Run(ref kernel);
        }
    }

    /// <summary>sum = Σ rows[r], for consecutive rows as long as <paramref name="sum"/>.</summary>
    public static void Plain<T>(ReadOnlySpan<T> rows, Span<T> sum)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Require.Length(rows, sum.IsEmpty ? 0 : rows.Length - rows.Length % sum.Length);
        sum.Clear();
        for (; !rows.IsEmpty; rows = rows[sum.Length..])
            Add(rows[..sum.Length], sum);
    }

    /// <summary>sum = Σ weights[r]·rows[r], for consecutive rows as long as <paramref name="sum"/>.</summary>
    public static void Weighted<T>(ReadOnlySpan<T> rows, ReadOnlySpan<T> weights, Span<T> sum)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Require.Length(rows, (long)weights.Length * sum.Length);
        sum.Clear();
        for (int r = 0; r < weights.Length; r++)
            Add(rows.Slice(r * sum.Length, sum.Length), weights[r], sum);
    }

    private readonly struct Kernel<T>(T* row, T weight, T* sum, nint length) : IKernel<T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T> => Add<TVector>(row, weight, sum, length);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Add<TVector>(T* x, T weight, T* sum, nint length)
            where TVector : unmanaged, ISimd<TVector, T>
        {
            nint width = TVector.Count;
            T* y = sum, end = y + length;
            if (length < width)
            {
                for (; y < end; x++, y++)
                    *y = T.MultiplyAddEstimate(*x, weight, *y);
                return;
            }

            // The two end vectors are computed first and stored last. They overlap a middle of aligned stores.
            var weights = TVector.Broadcast(weight);
            var head = TVector.MultiplyAdd(TVector.Load(x), weights, TVector.Load(y));
            var tail = TVector.MultiplyAdd(TVector.Load(x + length - width), weights, TVector.Load(end - width));
            nint skipped = width - (nint)((nuint)y / (nuint)sizeof(T) % (nuint)width);
            for (x += skipped, y += skipped; y < end - 4 * width; x += 4 * width, y += 4 * width)
            {
                var a = TVector.MultiplyAdd(TVector.Load(x), weights, TVector.Load(y));
                var b = TVector.MultiplyAdd(TVector.Load(x + width), weights, TVector.Load(y + width));
                var c = TVector.MultiplyAdd(TVector.Load(x + 2 * width), weights, TVector.Load(y + 2 * width));
                var d = TVector.MultiplyAdd(TVector.Load(x + 3 * width), weights, TVector.Load(y + 3 * width));
                a.Store(y);
                b.Store(y + width);
                c.Store(y + 2 * width);
                d.Store(y + 3 * width);
            }

            for (; y < end - width; x += width, y += width)
                TVector.MultiplyAdd(TVector.Load(x), weights, TVector.Load(y)).Store(y);
            head.Store(sum);
            tail.Store(end - width);
        }
    }
}
