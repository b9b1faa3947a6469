using System.Numerics;

namespace Conic.Kernels;

/// <summary>
/// One register of floats or doubles. Kernels are written once against this, and compiled for each width.
/// A pair is an even lane with the odd lane after it: one interleaved complex number.
/// </summary>
internal unsafe interface ISimd<TSelf, T>
    where TSelf : unmanaged, ISimd<TSelf, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The number of lanes: a power of two from 2 to 16.</summary>
    static abstract int Count { get; }

    static abstract TSelf Zero { get; }

    static abstract TSelf Broadcast(T value);

    static abstract TSelf BroadcastPair(T even, T odd);

    /// <summary>Reads <see cref="Count"/> elements, at any alignment.</summary>
    static abstract TSelf Load(T* source);

    /// <summary>Reads <see cref="Count"/> 16-bit integers, and converts them exactly.</summary>
    static abstract TSelf Widen(short* source);

    /// <summary>Writes <see cref="Count"/> elements, at any alignment.</summary>
    void Store(T* destination);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>sum += a·b, with the bits of <see cref="MultiplyAdd"/>.</summary>
    /// <remarks>With an assignment instead, the JIT overwrites a factor's register, and then copies it.</remarks>
    static abstract void AddProduct(ref TSelf sum, TSelf a, TSelf b);

    /// <summary>c − a·b, fused where the processor can.</summary>
    static abstract TSelf MultiplyAddNegated(TSelf a, TSelf b, TSelf c);

    /// <summary>The larger of each lane. Whether a NaN survives depends on the processor.</summary>
    static abstract TSelf Max(TSelf a, TSelf b);

    /// <summary>A mask whose bit i is set where a[i] &gt; b[i], and so is clear for a NaN.</summary>
    static abstract ulong GreaterThan(TSelf a, TSelf b);

    static abstract TSelf Exp(TSelf a);

    /// <summary>The sum of the lanes.</summary>
    T Sum();

    /// <summary>The largest lane, by <see cref="Max"/>.</summary>
    T Largest();

    /// <summary>Exchanges the two lanes of each pair.</summary>
    TSelf SwapPairs();

    /// <summary>Fills each pair with its even lane.</summary>
    TSelf DuplicateEven();

    /// <summary>Fills each pair with its odd lane.</summary>
    TSelf DuplicateOdd();

    /// <summary>Puts the pairs in the opposite order.</summary>
    TSelf ReversePairs();

    /// <summary>The first half of the sequence of pairs a₀ b₀ a₁ b₁ …</summary>
    static abstract TSelf ZipPairsLower(TSelf a, TSelf b);

    /// <summary>The second half of the sequence of pairs a₀ b₀ a₁ b₁ …</summary>
    static abstract TSelf ZipPairsUpper(TSelf a, TSelf b);
}
