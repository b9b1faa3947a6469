using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The real vectors that a <see cref="BlockedProduct{TStored, T}"/> multiplies. A real segment is one line. A complex
/// segment s is two, s and −i·s, whose real inner products with a template h are the two parts of Σ s·conj(h).
/// </summary>
internal readonly unsafe struct SegmentLines<T>(T* segments, nint stride, int segmentCount, bool isComplex)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public int Count => isComplex ? 2 * segmentCount : segmentCount;

    /// <summary>Copies some columns of some lines, to <see cref="ProductBlocks{T}.Pitch"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy<TVector>(int first, int count, int column, int columns, T* target)
        where TVector : unmanaged, ISimd<TVector, T>
    {
        int shift = isComplex ? 1 : 0;
        for (int line = first; line < first + count; line++, target += ProductBlocks<T>.Pitch)
        {
            T* source = segments + (line >> shift) * stride + column;
            if ((line & shift) == 0)
                new Span<T>(source, columns).CopyTo(new Span<T>(target, columns));
            else
                TimesMinusI<TVector>(source, target, columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TimesMinusI<TVector>(T* source, T* target, int length)
        where TVector : unmanaged, ISimd<TVector, T>
    {
        var signs = TVector.BroadcastPair(T.One, -T.One);
        int i = 0;
        for (; i <= length - TVector.Count; i += TVector.Count)
            (TVector.Load(source + i).SwapPairs() * signs).Store(target + i);
        for (; i < length; i += 2)
            (target[i], target[i + 1]) = (source[i + 1], -source[i]);
    }
}
