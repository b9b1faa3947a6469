using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>The fallback without SIMD: two scalars, so that it holds a complex number as every register does.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ScalarPair<T>(T even, T odd) : ISimd<ScalarPair<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T _even = even;
    private readonly T _odd = odd;

    public static int Count => 2;

    public static ScalarPair<T> Zero => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> Broadcast(T value) => new(value, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> BroadcastPair(T even, T odd) => new(even, odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> Load(T* source) => new(source[0], source[1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> Widen(short* source) =>
        new(T.CreateTruncating(source[0]), T.CreateTruncating(source[1]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(T* destination) => (destination[0], destination[1]) = (_even, _odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> operator +(ScalarPair<T> a, ScalarPair<T> b) => new(a._even + b._even, a._odd + b._odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> operator -(ScalarPair<T> a, ScalarPair<T> b) => new(a._even - b._even, a._odd - b._odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> operator *(ScalarPair<T> a, ScalarPair<T> b) => new(a._even * b._even, a._odd * b._odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> operator -(ScalarPair<T> a) => new(-a._even, -a._odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> MultiplyAdd(ScalarPair<T> a, ScalarPair<T> b, ScalarPair<T> c) => a * b + c;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref ScalarPair<T> sum, ScalarPair<T> a, ScalarPair<T> b) => sum = a * b + sum;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> MultiplyAddNegated(ScalarPair<T> a, ScalarPair<T> b, ScalarPair<T> c) => c - a * b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> Max(ScalarPair<T> a, ScalarPair<T> b) =>
        new(a._even > b._even ? a._even : b._even, a._odd > b._odd ? a._odd : b._odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GreaterThan(ScalarPair<T> a, ScalarPair<T> b) =>
        (a._even > b._even ? 1ul : 0) | (a._odd > b._odd ? 2ul : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> Exp(ScalarPair<T> a) => new(T.Exp(a._even), T.Exp(a._odd));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sum() => _even + _odd;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Largest() => _even > _odd ? _even : _odd;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScalarPair<T> SwapPairs() => new(_odd, _even);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScalarPair<T> DuplicateEven() => new(_even, _even);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScalarPair<T> DuplicateOdd() => new(_odd, _odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScalarPair<T> ReversePairs() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> ZipPairsLower(ScalarPair<T> a, ScalarPair<T> b) => a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarPair<T> ZipPairsUpper(ScalarPair<T> a, ScalarPair<T> b) => b;
}
