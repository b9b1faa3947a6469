using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>The k largest elements of a span.</summary>
internal static unsafe class TopK
{
    /// <summary>
    /// Fills <paramref name="values"/> and <paramref name="indices"/>, both of length k, in descending order, with ties
    /// going to the lower index. NaN is passed over. Takes O(n log k) time at worst.
    /// </summary>
    /// <returns>How many were found: k, unless <paramref name="x"/> has fewer numbers.</returns>
    public static int Select<T>(ReadOnlySpan<T> x, Span<T> values, Span<int> indices)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Require.Length<int>(indices, values.Length);
        int found = 0, next = 0;
        for (; next < x.Length && found < indices.Length; next++)
        {
            if (!T.IsNaN(x[next]))
                indices[found++] = next;
        }

        if (found == 0)
            return 0;

        fixed (T* start = x)
        {
            var kernel = new Kernel<T>(start, next, x.Length, indices[..found]);
            Simd<T>.Run(ref kernel);
        }

        for (int i = 0; i < found; i++)
            values[i] = x[indices[i]];
        return found;
    }

    /// <summary>Keeps the best indices in a heap, weakest at the root, which most vectors fail to beat.</summary>
    private readonly ref struct Kernel<T>(T* x, int next, int length, Span<int> heap) : IKernel<T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        private readonly Span<int> _heap = heap;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            for (int parent = _heap.Length / 2 - 1; parent >= 0; parent--)
                SiftDown(_heap[parent], parent, _heap.Length);

            int i = next;
            for (; i <= length - TVector.Count; i += TVector.Count)
            {
                ulong better = TVector.GreaterThan(TVector.Load(x + i), TVector.Broadcast(x[_heap[0]]));
                for (; better != 0; better &= better - 1)
                    Offer(i + BitOperations.TrailingZeroCount(better));
            }

            for (; i < length; i++)
                Offer(i);

            for (int size = _heap.Length - 1; size > 0; size--)
            {
                int displaced = _heap[size];
                _heap[size] = _heap[0];
                SiftDown(displaced, 0, size);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Offer(int index)
        {
            if (x[index] > x[_heap[0]])
                SiftDown(index, 0, _heap.Length);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void SiftDown(int index, int hole, int size)
        {
            while (hole < size / 2)
            {
                int child = 2 * hole + 1;
                if (child + 1 < size && IsWeaker(_heap[child + 1], _heap[child]))
                    child++;
                if (!IsWeaker(_heap[child], index))
                    break;
                _heap[hole] = _heap[child];
                hole = child;
            }

            _heap[hole] = index;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool IsWeaker(int a, int b) => x[a] < x[b] || (x[a] == x[b] && a > b);
    }
}
