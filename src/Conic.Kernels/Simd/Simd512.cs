using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Conic.Kernels;

/// <summary>An AVX-512 register.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Simd512<T>(Vector512<T> lanes) : ISimd<Simd512<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly Vector512<T> _lanes = lanes;

    public static int Count => Vector512<T>.Count;

    public static Simd512<T> Zero => default;

    private Vector512<float> Singles => _lanes.AsSingle();

    private Vector512<double> Doubles => _lanes.AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> Broadcast(T value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> BroadcastPair(T even, T odd) => new(Vector512.Create(Simd128<T>.Pair(even, odd)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> Load(T* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> Widen(short* source) => typeof(T) == typeof(float)
        ? From(Avx512F.ConvertToVector512Single(Avx512F.ConvertToVector512Int32(Vector256.Load(source))))
        : From(Avx512F.ConvertToVector512Double(Avx2.ConvertToVector256Int32(source)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(T* destination) => _lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> operator +(Simd512<T> a, Simd512<T> b) => new(a._lanes + b._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> operator -(Simd512<T> a, Simd512<T> b) => new(a._lanes - b._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> operator *(Simd512<T> a, Simd512<T> b) => new(a._lanes * b._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> operator -(Simd512<T> a) => new(-a._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> MultiplyAdd(Simd512<T> a, Simd512<T> b, Simd512<T> c) => typeof(T) == typeof(float)
        ? From(Avx512F.FusedMultiplyAdd(a.Singles, b.Singles, c.Singles))
        : From(Avx512F.FusedMultiplyAdd(a.Doubles, b.Doubles, c.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref Simd512<T> sum, Simd512<T> a, Simd512<T> b)
    {
        ref Vector512<T> lanes = ref Unsafe.AsRef(in sum._lanes);
        if (typeof(T) == typeof(float))
            lanes = Avx512F.FusedMultiplyAdd(a.Singles, b.Singles, lanes.AsSingle()).As<float, T>();
        else
            lanes = Avx512F.FusedMultiplyAdd(a.Doubles, b.Doubles, lanes.AsDouble()).As<double, T>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> MultiplyAddNegated(Simd512<T> a, Simd512<T> b, Simd512<T> c) => typeof(T) == typeof(float)
        ? From(Avx512F.FusedMultiplyAddNegated(a.Singles, b.Singles, c.Singles))
        : From(Avx512F.FusedMultiplyAddNegated(a.Doubles, b.Doubles, c.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> Max(Simd512<T> a, Simd512<T> b) => new(Vector512.MaxNative(a._lanes, b._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GreaterThan(Simd512<T> a, Simd512<T> b) =>
        Vector512.GreaterThan(a._lanes, b._lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> Exp(Simd512<T> a) => typeof(T) == typeof(float)
        ? From(Vector512.Exp(a.Singles))
        : From(Vector512.Exp(a.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sum() => Vector512.Sum(_lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Largest() => Simd256<T>.Max(new(_lanes.GetLower()), new(_lanes.GetUpper())).Largest();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd512<T> SwapPairs() => typeof(T) == typeof(float)
        ? From(Avx512F.Permute4x32(Singles, 0b10_11_00_01))
        : From(Avx512F.Permute2x64(Doubles, 0b01_01_01_01));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd512<T> DuplicateEven() => typeof(T) == typeof(float)
        ? From(Avx512F.DuplicateEvenIndexed(Singles))
        : From(Avx512F.DuplicateEvenIndexed(Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd512<T> DuplicateOdd() => typeof(T) == typeof(float)
        ? From(Avx512F.DuplicateOddIndexed(Singles))
        : From(Avx512F.Permute2x64(Doubles, 0b11_11_11_11));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd512<T> ReversePairs() => typeof(T) == typeof(float)
        ? From(Avx512F.PermuteVar8x64(Doubles, Vector512.Create(7, 6, 5, 4, 3, 2, 1, 0)))
        : From(Avx512F.Shuffle4x128(Doubles, Doubles, 0b00_01_10_11));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> ZipPairsLower(Simd512<T> a, Simd512<T> b) => typeof(T) == typeof(float)
        ? From(Avx512F.PermuteVar8x64x2(a.Doubles, Vector512.Create(0, 8, 1, 9, 2, 10, 3, 11), b.Doubles))
        : From(Avx512F.PermuteVar8x64x2(a.Doubles, Vector512.Create(0, 1, 8, 9, 2, 3, 10, 11), b.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd512<T> ZipPairsUpper(Simd512<T> a, Simd512<T> b) => typeof(T) == typeof(float)
        ? From(Avx512F.PermuteVar8x64x2(a.Doubles, Vector512.Create(4, 12, 5, 13, 6, 14, 7, 15), b.Doubles))
        : From(Avx512F.PermuteVar8x64x2(a.Doubles, Vector512.Create(4, 5, 12, 13, 6, 7, 14, 15), b.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Simd512<T> From<TLane>(Vector512<TLane> bits) => new(bits.As<TLane, T>());
}
