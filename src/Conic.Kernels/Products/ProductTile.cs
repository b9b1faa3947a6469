using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The micro-kernel of <see cref="BatchProduct"/>: two vectors of rows against a few segments, all sums in registers.
/// Each sum is one chain of multiply-adds in column order, so its bits do not depend on the tile that it falls in.
/// </summary>
internal unsafe struct ProductTile<TVector, TStored, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where TStored : unmanaged
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The first column of the lower vector of rows, and of the upper one or null, in their panels.</summary>
    public TStored* Lower, Upper;

    /// <summary>Copies of the segments' columns, <see cref="ProductBlocks{T}.Pitch"/> apart.</summary>
    public T* Segments;

    public nint Columns;

    /// <summary>Where the first segment's sums are added. Those of the others follow, a stride apart.</summary>
    public T* Sums;

    public nint SumStride;

    /// <summary>Whether the sums start here, whatever their memory holds.</summary>
    public bool IsFirstBlock;

    /// <summary>Two streams that a later tile will read, fetched by a step for each column of this one.</summary>
    public byte* LowerAhead, UpperAhead;

    public nint AheadStep;

    private interface ICount
    {
        static abstract int Value { get; }
    }

    /// <summary>The most segments whose sums leave three registers free, of 32 or of 16.</summary>
    public static int MaxSegments => sizeof(TVector) == 64 ? 14 : typeof(TVector) == typeof(ScalarPair<T>) ? 2 : 6;

    /// <summary>Reads a vector of rows, which are stored as <typeparamref name="T"/> or as 16-bit integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Load(TStored* source) =>
        typeof(TStored) == typeof(T) ? TVector.Load((T*)source)
        : typeof(TStored) == typeof(short) ? TVector.Widen((short*)source)
        : throw new NotSupportedException();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Accumulate(int segmentCount)
    {
        if (Upper is null)
            AccumulateVectors<Count1>(segmentCount);
        else
            AccumulateVectors<Count2>(segmentCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void AccumulateVectors<TWidth>(int segmentCount)
        where TWidth : struct, ICount
    {
        switch (segmentCount)
        {
            case 1: Accumulate<TWidth, Count1>(); break;
            case 2: Accumulate<TWidth, Count2>(); break;
            case 3: Accumulate<TWidth, Count3>(); break;
            case 4: Accumulate<TWidth, Count4>(); break;
            case 5: Accumulate<TWidth, Count5>(); break;
            case 6: Accumulate<TWidth, Count6>(); break;
            case 7: Accumulate<TWidth, Count7>(); break;
            case 8: Accumulate<TWidth, Count8>(); break;
            case 9: Accumulate<TWidth, Count9>(); break;
            case 10: Accumulate<TWidth, Count10>(); break;
            case 11: Accumulate<TWidth, Count11>(); break;
            case 12: Accumulate<TWidth, Count12>(); break;
            case 13: Accumulate<TWidth, Count13>(); break;
            case 14: Accumulate<TWidth, Count14>(); break;
        }
    }

    // The width and the height are constants to the compiler, which keeps only the lines that they call for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void Accumulate<TWidth, THeight>()
        where TWidth : struct, ICount
        where THeight : struct, ICount
    {
        TVector a0 = default, b0 = default, a1 = default, b1 = default, a2 = default, b2 = default;
        TVector a3 = default, b3 = default, a4 = default, b4 = default, a5 = default, b5 = default;
        TVector a6 = default, b6 = default, a7 = default, b7 = default, a8 = default, b8 = default;
        TVector a9 = default, b9 = default, a10 = default, b10 = default, a11 = default, b11 = default;
        TVector a12 = default, b12 = default, a13 = default, b13 = default;
        TStored* lower = Lower, upper = Upper;
        T* x = Segments;
        byte* lowerAhead = LowerAhead, upperAhead = UpperAhead;
        nint aheadStep = AheadStep;
        for (T* end = x + Columns; x < end; x++, lower += PackedMatrix<T>.PanelRows, upper += PackedMatrix<T>.PanelRows)
        {
            TVector a = Load(lower), b = TWidth.Value > 1 ? Load(upper) : default;
            Prefetch.Far(lowerAhead);
            Prefetch.Far(upperAhead);
            lowerAhead += aheadStep;
            upperAhead += aheadStep;
            Step<TWidth>(a, b, x[0 * ProductBlocks<T>.Pitch], ref a0, ref b0);
            if (THeight.Value > 1) Step<TWidth>(a, b, x[1 * ProductBlocks<T>.Pitch], ref a1, ref b1);
            if (THeight.Value > 2) Step<TWidth>(a, b, x[2 * ProductBlocks<T>.Pitch], ref a2, ref b2);
            if (THeight.Value > 3) Step<TWidth>(a, b, x[3 * ProductBlocks<T>.Pitch], ref a3, ref b3);
            if (THeight.Value > 4) Step<TWidth>(a, b, x[4 * ProductBlocks<T>.Pitch], ref a4, ref b4);
            if (THeight.Value > 5) Step<TWidth>(a, b, x[5 * ProductBlocks<T>.Pitch], ref a5, ref b5);
            if (THeight.Value > 6) Step<TWidth>(a, b, x[6 * ProductBlocks<T>.Pitch], ref a6, ref b6);
            if (THeight.Value > 7) Step<TWidth>(a, b, x[7 * ProductBlocks<T>.Pitch], ref a7, ref b7);
            if (THeight.Value > 8) Step<TWidth>(a, b, x[8 * ProductBlocks<T>.Pitch], ref a8, ref b8);
            if (THeight.Value > 9) Step<TWidth>(a, b, x[9 * ProductBlocks<T>.Pitch], ref a9, ref b9);
            if (THeight.Value > 10) Step<TWidth>(a, b, x[10 * ProductBlocks<T>.Pitch], ref a10, ref b10);
            if (THeight.Value > 11) Step<TWidth>(a, b, x[11 * ProductBlocks<T>.Pitch], ref a11, ref b11);
            if (THeight.Value > 12) Step<TWidth>(a, b, x[12 * ProductBlocks<T>.Pitch], ref a12, ref b12);
            if (THeight.Value > 13) Step<TWidth>(a, b, x[13 * ProductBlocks<T>.Pitch], ref a13, ref b13);
        }

        Add<TWidth>(0, a0, b0);
        if (THeight.Value > 1) Add<TWidth>(1, a1, b1);
        if (THeight.Value > 2) Add<TWidth>(2, a2, b2);
        if (THeight.Value > 3) Add<TWidth>(3, a3, b3);
        if (THeight.Value > 4) Add<TWidth>(4, a4, b4);
        if (THeight.Value > 5) Add<TWidth>(5, a5, b5);
        if (THeight.Value > 6) Add<TWidth>(6, a6, b6);
        if (THeight.Value > 7) Add<TWidth>(7, a7, b7);
        if (THeight.Value > 8) Add<TWidth>(8, a8, b8);
        if (THeight.Value > 9) Add<TWidth>(9, a9, b9);
        if (THeight.Value > 10) Add<TWidth>(10, a10, b10);
        if (THeight.Value > 11) Add<TWidth>(11, a11, b11);
        if (THeight.Value > 12) Add<TWidth>(12, a12, b12);
        if (THeight.Value > 13) Add<TWidth>(13, a13, b13);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<TWidth>(TVector lower, TVector upper, T sample, ref TVector lowerSum, ref TVector upperSum)
        where TWidth : struct, ICount
    {
        var samples = TVector.Broadcast(sample);
        TVector.AddProduct(ref lowerSum, lower, samples);
        if (TWidth.Value > 1)
            TVector.AddProduct(ref upperSum, upper, samples);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Add<TWidth>(int segment, TVector lowerSum, TVector upperSum)
        where TWidth : struct, ICount
    {
        T* sums = Sums + segment * SumStride;
        AddTo(sums, lowerSum);
        if (TWidth.Value > 1)
            AddTo(sums + TVector.Count, upperSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void AddTo(T* sums, TVector terms)
    {
        if (IsFirstBlock)
            (TVector.Zero + terms).Store(sums);
        else
            (TVector.Load(sums) + terms).Store(sums);
    }

    private struct Count1 : ICount { public static int Value => 1; }
    private struct Count2 : ICount { public static int Value => 2; }
    private struct Count3 : ICount { public static int Value => 3; }
    private struct Count4 : ICount { public static int Value => 4; }
    private struct Count5 : ICount { public static int Value => 5; }
    private struct Count6 : ICount { public static int Value => 6; }
    private struct Count7 : ICount { public static int Value => 7; }
    private struct Count8 : ICount { public static int Value => 8; }
    private struct Count9 : ICount { public static int Value => 9; }
    private struct Count10 : ICount { public static int Value => 10; }
    private struct Count11 : ICount { public static int Value => 11; }
    private struct Count12 : ICount { public static int Value => 12; }
    private struct Count13 : ICount { public static int Value => 13; }
    private struct Count14 : ICount { public static int Value => 14; }
}
