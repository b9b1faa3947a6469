using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// Short transforms held in registers, one for each pair of lanes. The turn (see <see cref="ComplexSimd{TVector, T}"/>)
/// by i gives the forward transform, and that by −i the inverse.
/// </summary>
internal static unsafe class Butterfly<TVector, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>Transforms the four vectors that lie <paramref name="gap"/> apart from <paramref name="x"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Four(
        T* x, nint gap, TVector turn, out TVector y0, out TVector y1, out TVector y2, out TVector y3)
    {
        TVector x0 = TVector.Load(x), x2 = TVector.Load(x + 2 * gap);
        x += gap;
        TVector x1 = TVector.Load(x), x3 = TVector.Load(x + 2 * gap);
        TVector evenSum = x0 + x2, evenDifference = x0 - x2, oddSum = x1 + x3;
        y0 = evenSum + oddSum;
        y2 = evenSum - oddSum;
        Cross(evenDifference, (x1 - x3).SwapPairs(), turn, out y1, out y3);
    }

    /// <summary>Transforms the eight vectors that lie <paramref name="gap"/> apart from <paramref name="x"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Eight(
        T* x, nint gap, TVector turn,
        out TVector y0, out TVector y1, out TVector y2, out TVector y3,
        out TVector y4, out TVector y5, out TVector y6, out TVector y7)
    {
        Four(x, 2 * gap, turn, out var even0, out var even1, out var even2, out var even3);
        Four(x + gap, 2 * gap, turn, out var odd0, out var odd1, out var odd2, out var odd3);
        y0 = even0 + odd0;
        y4 = even0 - odd0;
        Cross(even2, odd2.SwapPairs(), turn, out y2, out y6);

        // The eighth roots of unity are (1 − i)/√2 and −(1 + i)/√2.
        var halfRootTwo = TVector.Broadcast(T.CreateTruncating(0.70710678118654752));
        Cross(even1, TVector.MultiplyAddNegated(odd1.SwapPairs(), turn, odd1), halfRootTwo, out y5, out y1);
        Cross(even3, TVector.MultiplyAdd(odd3.SwapPairs(), turn, odd3), halfRootTwo, out y3, out y7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Cross(TVector a, TVector b, TVector factor, out TVector minus, out TVector plus)
    {
        minus = TVector.MultiplyAddNegated(b, factor, a);
        plus = TVector.MultiplyAdd(b, factor, a);
    }
}
