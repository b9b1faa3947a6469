using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The last pass of an inverse transform, of radix 8, which keeps only each butterfly's largest power.
/// </summary>
/// <remarks>
/// The butterfly at q gives the lags q + k·eighth. Masks of ones and zeros leave out those not wanted.
/// </remarks>
internal static unsafe class PeakPass<TVector, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static int Pairs => TVector.Count / 2;

    /// <summary>The loudest lag from <paramref name="start"/> to before <paramref name="end"/>.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Index, T Power) Find(T* x, T* largest, int eighth, int start, int end)
    {
        TVector* vectors = stackalloc TVector[8];
        for (int q = 0, next; q < eighth; q = next)
        {
            next = Math.Min(NextChange(q, start & eighth - 1, eighth), NextChange(q, end & eighth - 1, eighth));
            for (int k = 0; k < 8; k++)
                SetMask(vectors + k, start - q - k * eighth, end - q - k * eighth);
            Scan(x + 2 * q, x + 2 * next, 2 * eighth, vectors, largest + 2 * q);
        }

        // The loudest butterfly is done again, to see which of its outputs it was.
        int loudest = Maximum.Of(new ReadOnlySpan<T>(largest, 2 * eighth)).Index / 2, lane = loudest & Pairs - 1;
        Butterfly<TVector, T>.Eight(
            x + 2 * (loudest - lane), 2 * eighth, ComplexSimd<TVector, T>.Turn(-T.One),
            out vectors[0], out vectors[1], out vectors[2], out vectors[3],
            out vectors[4], out vectors[5], out vectors[6], out vectors[7]);

        (int Index, T Power) peak = (start, T.Zero);
        for (int k = 0, lag = loudest; k < 8; k++, lag += eighth)
        {
            T power = ((Complex<T>*)(vectors + k))[lane].SquaredMagnitude;
            if (T.IsNaN(power))
                return (start, power);
            if (lag >= start && lag < end && power > peak.Power)
                peak = (lag, power);
        }

        return peak;
    }

    /// <summary>
    /// The first vector after <paramref name="q"/> whose masks differ because of an end of the range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextChange(int q, int edge, int eighth)
    {
        int holder = edge & -Pairs;
        return q < holder ? holder : q < edge ? holder + Pairs : eighth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetMask(TVector* mask, int from, int to)
    {
        bool whole = from <= 0 && to >= Pairs;
        *mask = TVector.Broadcast(whole ? T.One : T.Zero);
        for (int lane = Math.Max(from, 0); !whole && lane < Math.Min(to, Pairs); lane++)
            ((Complex<T>*)mask)[lane] = new(T.One, T.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Scan(T* x, T* end, nint gap, TVector* masks, T* largest)
    {
        var turn = ComplexSimd<TVector, T>.Turn(-T.One);
        for (; x < end; x += TVector.Count, largest += TVector.Count)
        {
            Butterfly<TVector, T>.Eight(
                x, gap, turn, out var a0, out var a1, out var a2, out var a3,
                out var a4, out var a5, out var a6, out var a7);
            TVector early = TVector.Max(Louder(a0, a1, masks), Louder(a2, a3, masks + 2));
            TVector late = TVector.Max(Louder(a4, a5, masks + 4), Louder(a6, a7, masks + 6));
            TVector.Max(early, late).Store(largest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Louder(TVector a, TVector b, TVector* masks)
    {
        TVector first = a * masks[0] * a, second = b * masks[1] * b;
        return TVector.Max(first + first.SwapPairs(), second + second.SwapPairs());
    }
}
