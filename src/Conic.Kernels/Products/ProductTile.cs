using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The micro-kernel of <see cref="BatchProduct"/>: two vectors of rows against a few segments, all sums in registers.
/// Each sum is one chain of multiply-adds in column order, so its bits do not depend on the tile that it falls in.
/// </summary>
internal unsafe struct ProductTile<TVector, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The first column of the lower and of the upper vector of rows, in their panels.</summary>
    public T* Lower, Upper;

    /// <summary>Copies of the segments' columns, <see cref="ProductBlocks{T}.Pitch"/> apart.</summary>
    public T* Segments;

    public nint Columns;

    /// <summary>Where the first segment's sums are added. Those of the others follow, a stride apart.</summary>
    public T* Sums;

    public nint SumStride;

    /// <summary>Two streams that a later tile will read, fetched by a step for each column of this one.</summary>
    public byte* LowerAhead, UpperAhead;

    public nint AheadStep;

    private interface IHeight
    {
        static abstract int Value { get; }
    }

    /// <summary>The most segments whose sums leave three registers free, of 32 or of 16.</summary>
    public static int MaxSegments => sizeof(TVector) == 64 ? 12 : typeof(TVector) == typeof(ScalarPair<T>) ? 2 : 6;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Accumulate(int segmentCount)
    {
        switch (segmentCount)
        {
            case 1: Accumulate<Height1>(); break;
            case 2: Accumulate<Height2>(); break;
            case 3: Accumulate<Height3>(); break;
            case 4: Accumulate<Height4>(); break;
            case 5: Accumulate<Height5>(); break;
            case 6: Accumulate<Height6>(); break;
            case 7: Accumulate<Height7>(); break;
            case 8: Accumulate<Height8>(); break;
            case 9: Accumulate<Height9>(); break;
            case 10: Accumulate<Height10>(); break;
            case 11: Accumulate<Height11>(); break;
            case 12: Accumulate<Height12>(); break;
        }
    }

    // The height is a constant to the compiler, which keeps only the lines below it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void Accumulate<THeight>()
        where THeight : struct, IHeight
    {
        TVector a0 = default, b0 = default, a1 = default, b1 = default, a2 = default, b2 = default;
        TVector a3 = default, b3 = default, a4 = default, b4 = default, a5 = default, b5 = default;
        TVector a6 = default, b6 = default, a7 = default, b7 = default, a8 = default, b8 = default;
        TVector a9 = default, b9 = default, a10 = default, b10 = default, a11 = default, b11 = default;
        T* lower = Lower, upper = Upper, x = Segments;
        byte* lowerAhead = LowerAhead, upperAhead = UpperAhead;
        nint aheadStep = AheadStep;
        for (T* end = x + Columns; x < end; x++, lower += PackedMatrix<T>.PanelRows, upper += PackedMatrix<T>.PanelRows)
        {
            TVector a = TVector.Load(lower), b = TVector.Load(upper);
            Prefetch.Far(lowerAhead);
            Prefetch.Far(upperAhead);
            lowerAhead += aheadStep;
            upperAhead += aheadStep;
            Step(a, b, x[0 * ProductBlocks<T>.Pitch], ref a0, ref b0);
            if (THeight.Value > 1) Step(a, b, x[1 * ProductBlocks<T>.Pitch], ref a1, ref b1);
            if (THeight.Value > 2) Step(a, b, x[2 * ProductBlocks<T>.Pitch], ref a2, ref b2);
            if (THeight.Value > 3) Step(a, b, x[3 * ProductBlocks<T>.Pitch], ref a3, ref b3);
            if (THeight.Value > 4) Step(a, b, x[4 * ProductBlocks<T>.Pitch], ref a4, ref b4);
            if (THeight.Value > 5) Step(a, b, x[5 * ProductBlocks<T>.Pitch], ref a5, ref b5);
            if (THeight.Value > 6) Step(a, b, x[6 * ProductBlocks<T>.Pitch], ref a6, ref b6);
            if (THeight.Value > 7) Step(a, b, x[7 * ProductBlocks<T>.Pitch], ref a7, ref b7);
            if (THeight.Value > 8) Step(a, b, x[8 * ProductBlocks<T>.Pitch], ref a8, ref b8);
            if (THeight.Value > 9) Step(a, b, x[9 * ProductBlocks<T>.Pitch], ref a9, ref b9);
            if (THeight.Value > 10) Step(a, b, x[10 * ProductBlocks<T>.Pitch], ref a10, ref b10);
            if (THeight.Value > 11) Step(a, b, x[11 * ProductBlocks<T>.Pitch], ref a11, ref b11);
        }

        Add(0, a0, b0);
        if (THeight.Value > 1) Add(1, a1, b1);
        if (THeight.Value > 2) Add(2, a2, b2);
        if (THeight.Value > 3) Add(3, a3, b3);
        if (THeight.Value > 4) Add(4, a4, b4);
        if (THeight.Value > 5) Add(5, a5, b5);
        if (THeight.Value > 6) Add(6, a6, b6);
        if (THeight.Value > 7) Add(7, a7, b7);
        if (THeight.Value > 8) Add(8, a8, b8);
        if (THeight.Value > 9) Add(9, a9, b9);
        if (THeight.Value > 10) Add(10, a10, b10);
        if (THeight.Value > 11) Add(11, a11, b11);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(TVector lower, TVector upper, T sample, ref TVector lowerSum, ref TVector upperSum)
    {
        var samples = TVector.Broadcast(sample);
        lowerSum = TVector.MultiplyAdd(lower, samples, lowerSum);
        upperSum = TVector.MultiplyAdd(upper, samples, upperSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Add(int segment, TVector lowerSum, TVector upperSum)
    {
        T* sums = Sums + segment * SumStride;
        (TVector.Load(sums) + lowerSum).Store(sums);
        (TVector.Load(sums + TVector.Count) + upperSum).Store(sums + TVector.Count);
    }

    private struct Height1 : IHeight { public static int Value => 1; }
    private struct Height2 : IHeight { public static int Value => 2; }
    private struct Height3 : IHeight { public static int Value => 3; }
    private struct Height4 : IHeight { public static int Value => 4; }
    private struct Height5 : IHeight { public static int Value => 5; }
    private struct Height6 : IHeight { public static int Value => 6; }
    private struct Height7 : IHeight { public static int Value => 7; }
    private struct Height8 : IHeight { public static int Value => 8; }
    private struct Height9 : IHeight { public static int Value => 9; }
    private struct Height10 : IHeight { public static int Value => 10; }
    private struct Height11 : IHeight { public static int Value => 11; }
    private struct Height12 : IHeight { public static int Value => 12; }
}
