using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// Arithmetic on registers of interleaved complex numbers. A <c>turn</c> is the constant that multiplies a number with
/// swapped parts to give ±i times that number, so one code path serves a factor and its conjugate.
/// </summary>
internal static class ComplexSimd<TVector, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The turn by <paramref name="sign"/>·i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Turn(T sign) => TVector.BroadcastPair(-sign, sign);

    /// <summary>x·w for the turn by i, and x·conj(w) for the turn by −i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Multiply(TVector x, TVector w, TVector turn) =>
        TVector.MultiplyAdd(x, w.DuplicateEven(), x.SwapPairs() * (w.DuplicateOdd() * turn));
}
