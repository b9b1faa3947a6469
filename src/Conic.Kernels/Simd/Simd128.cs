using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Conic.Kernels;

/// <summary>A 128-bit register, in portable operations that serve both SSE and Arm.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Simd128<T>(Vector128<T> lanes) : ISimd<Simd128<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly Vector128<T> _lanes = lanes;

    public static int Count => Vector128<T>.Count;

    public static Simd128<T> Zero => default;

    private Vector128<float> Singles => _lanes.AsSingle();

    private Vector128<double> Doubles => _lanes.AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> Broadcast(T value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> BroadcastPair(T even, T odd) => new(Pair(even, odd));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> Load(T* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> Widen(short* source) => typeof(T) == typeof(float)
        ? From(Vector128.ConvertToSingle(Vector128.WidenLower(Vector128.CreateScalarUnsafe(*(long*)source).AsInt16())))
        : From(Vector128.Create((double)source[0], source[1]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(T* destination) => _lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> operator +(Simd128<T> a, Simd128<T> b) => new(a._lanes + b._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> operator -(Simd128<T> a, Simd128<T> b) => new(a._lanes - b._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> operator *(Simd128<T> a, Simd128<T> b) => new(a._lanes * b._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> operator -(Simd128<T> a) => new(-a._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> MultiplyAdd(Simd128<T> a, Simd128<T> b, Simd128<T> c) => typeof(T) == typeof(float)
        ? From(Vector128.MultiplyAddEstimate(a.Singles, b.Singles, c.Singles))
        : From(Vector128.MultiplyAddEstimate(a.Doubles, b.Doubles, c.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref Simd128<T> sum, Simd128<T> a, Simd128<T> b)
    {
        ref Vector128<T> lanes = ref Unsafe.AsRef(in sum._lanes);
        if (typeof(T) == typeof(float))
            lanes = Vector128.MultiplyAddEstimate(a.Singles, b.Singles, lanes.AsSingle()).As<float, T>();
        else
            lanes = Vector128.MultiplyAddEstimate(a.Doubles, b.Doubles, lanes.AsDouble()).As<double, T>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> MultiplyAddNegated(Simd128<T> a, Simd128<T> b, Simd128<T> c) => MultiplyAdd(-a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> Max(Simd128<T> a, Simd128<T> b) => new(Vector128.MaxNative(a._lanes, b._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GreaterThan(Simd128<T> a, Simd128<T> b) =>
        Vector128.GreaterThan(a._lanes, b._lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> Exp(Simd128<T> a) => typeof(T) == typeof(float)
        ? From(Vector128.Exp(a.Singles))
        : From(Vector128.Exp(a.Doubles));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sum() => Vector128.Sum(_lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Largest() => Max(Max(this, SwapPairs()), Max(this, SwapPairs()).ReversePairs())._lanes.ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd128<T> SwapPairs() => typeof(T) == typeof(float)
        ? From(Vector128.Shuffle(Singles, Vector128.Create(1, 0, 3, 2)))
        : From(Vector128.Shuffle(Doubles, Vector128.Create(1, 0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd128<T> DuplicateEven() => typeof(T) == typeof(float)
        ? From(Vector128.Shuffle(Singles, Vector128.Create(0, 0, 2, 2)))
        : From(Vector128.Shuffle(Doubles, Vector128.Create(0, 0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd128<T> DuplicateOdd() => typeof(T) == typeof(float)
        ? From(Vector128.Shuffle(Singles, Vector128.Create(1, 1, 3, 3)))
        : From(Vector128.Shuffle(Doubles, Vector128.Create(1, 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Simd128<T> ReversePairs() => typeof(T) == typeof(float)
        ? From(Vector128.Shuffle(Singles, Vector128.Create(2, 3, 0, 1)))
        : From(Doubles);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> ZipPairsLower(Simd128<T> a, Simd128<T> b) => typeof(T) == typeof(float)
        ? From(a.Doubles.WithElement(1, b.Doubles.ToScalar()))
        : From(a.Doubles);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simd128<T> ZipPairsUpper(Simd128<T> a, Simd128<T> b) => typeof(T) == typeof(float)
        ? From(b.Doubles.WithElement(0, a.Doubles.GetElement(1)))
        : From(b.Doubles);

    /// <summary>The 128 bits that every width repeats in <see cref="BroadcastPair"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Pair(T even, T odd) => typeof(T) == typeof(float)
        ? Vector128.Create(even).WithElement(1, odd).WithElement(3, odd)
        : Vector128.Create(even).WithElement(1, odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Simd128<T> From<TLane>(Vector128<TLane> bits) => new(bits.As<TLane, T>());
}
