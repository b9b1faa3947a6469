using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>How a butterfly reads its input, so that a product can be fused into a transform's first pass.</summary>
internal unsafe interface ISource<TVector, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    TVector Load(T* x);
}

/// <summary>The input as it is.</summary>
internal readonly unsafe struct PlainSource<TVector, T> : ISource<TVector, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector Load(T* x) => TVector.Load(x);
}

/// <summary>The input times the conjugate of what lies <paramref name="bytesToFactor"/> further on.</summary>
internal readonly unsafe struct ProductSource<TVector, T>(nint bytesToFactor) : ISource<TVector, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector Load(T* x) => ComplexSimd<TVector, T>.Multiply(
        TVector.Load(x), TVector.Load((T*)((byte*)x + bytesToFactor)), ComplexSimd<TVector, T>.Turn(-T.One));
}
