using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Conic.Kernels;

/// <summary>An AVX2 register, with fused multiply-add.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Simd256<T>(Vector256<T> lanes) : ISimd<Simd256<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly Vector256<T> _lanes = lanes;

    public static int Count => Vector256<T>.Count;

    public static Simd256<T> Zero => default;

    private Vector256<float> Singles => _lanes.AsSingle();

    private Vector256<double> Doubles => _lanes.AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> Broadcast(T value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> BroadcastPair(T even, T odd) => new(Vector256.Create(Simd128<T>.Pair(even, odd)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> Load(T* source) => new(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> Widen(short* source) => typeof(T) == typeof(float)
        ? From(Avx.ConvertToVector256Single(Avx2.ConvertToVector256Int32(source)))
        : From(Avx.ConvertToVector256Double(Sse41.ConvertToVector128Int32(source)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(T* destination) => _lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> operator +(Simd256<T> a, Simd256<T> b) => new(a._lanes + b._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> operator -(Simd256<T> a, Simd256<T> b) => new(a._lanes - b._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> operator *(Simd256<T> a, Simd256<T> b) => new(a._lanes * b._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> operator -(Simd256<T> a) => new(-a._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> MultiplyAdd(Simd256<T> a, Simd256<T> b, Simd256<T> c) => typeof(T) == typeof(float)
        ? From(Fma.MultiplyAdd(a.Singles, b.Singles, c.Singles))
        : From(Fma.MultiplyAdd(a.Doubles, b.Doubles, c.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref Simd256<T> sum, Simd256<T> a, Simd256<T> b)
    {
        ref Vector256<T> lanes = ref Unsafe.AsRef(in sum._lanes);
        if (typeof(T) == typeof(float))
            lanes = Fma.MultiplyAdd(a.Singles, b.Singles, lanes.AsSingle()).As<float, T>();
        else
            lanes = Fma.MultiplyAdd(a.Doubles, b.Doubles, lanes.AsDouble()).As<double, T>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> MultiplyAddNegated(Simd256<T> a, Simd256<T> b, Simd256<T> c) => typeof(T) == typeof(float)
        ? From(Fma.MultiplyAddNegated(a.Singles, b.Singles, c.Singles))
        : From(Fma.MultiplyAddNegated(a.Doubles, b.Doubles, c.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> Max(Simd256<T> a, Simd256<T> b) => new(Vector256.MaxNative(a._lanes, b._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GreaterThan(Simd256<T> a, Simd256<T> b) =>
        Vector256.GreaterThan(a._lanes, b._lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> Exp(Simd256<T> a) => typeof(T) == typeof(float)
        ? From(Vector256.Exp(a.Singles))
        : From(Vector256.Exp(a.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sum() => Vector256.Sum(_lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Largest() => Simd128<T>.Max(new(_lanes.GetLower()), new(_lanes.GetUpper())).Largest();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd256<T> SwapPairs() => typeof(T) == typeof(float)
        ? From(Avx.Permute(Singles, 0b10_11_00_01))
        : From(Avx.Permute(Doubles, 0b01_01));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd256<T> DuplicateEven() => typeof(T) == typeof(float)
        ? From(Avx.DuplicateEvenIndexed(Singles))
        : From(Avx.DuplicateEvenIndexed(Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd256<T> DuplicateOdd() => typeof(T) == typeof(float)
        ? From(Avx.DuplicateOddIndexed(Singles))
        : From(Avx.Permute(Doubles, 0b11_11));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd256<T> ReversePairs() => typeof(T) == typeof(float)
        ? From(Avx2.Permute4x64(Doubles, 0b00_01_10_11))
        : From(Avx2.Permute4x64(Doubles, 0b01_00_11_10));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> ZipPairsLower(Simd256<T> a, Simd256<T> b) => typeof(T) == typeof(float)
        ? From(Avx.Permute2x128(Avx.UnpackLow(a.Doubles, b.Doubles), Avx.UnpackHigh(a.Doubles, b.Doubles), 0x20))
        : From(Avx.Permute2x128(a.Doubles, b.Doubles, 0x20));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd256<T> ZipPairsUpper(Simd256<T> a, Simd256<T> b) => typeof(T) == typeof(float)
        ? From(Avx.Permute2x128(Avx.UnpackLow(a.Doubles, b.Doubles), Avx.UnpackHigh(a.Doubles, b.Doubles), 0x31))
        : From(Avx.Permute2x128(a.Doubles, b.Doubles, 0x31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Simd256<T> From<TLane>(Vector256<TLane> bits) => new(bits.As<TLane, T>());
}
