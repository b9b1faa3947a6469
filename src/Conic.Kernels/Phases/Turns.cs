using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>Vectors of interleaved phasors, from angles in turns: whole turns drop out without rounding.</summary>
internal static unsafe class Turns<TVector>
    where TVector : unmanaged, ISimd<TVector, float>
{
    /// <summary>The number of complex numbers in a vector.</summary>
    public static int Pairs => TVector.Count / 2;

    /// <summary>0, 0, 1, 1, …: each lane's complex index.</summary>
    public static TVector Index
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.ReadUnaligned<TVector>(
            in Unsafe.As<float, byte>(ref Unsafe.AsRef(in PairIndices[0])));
    }

    private static ReadOnlySpan<float> PairIndices => [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7];

    /// <summary>e^(2πit) for a t that fills both lanes of each pair, with |t| below 2²².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Phasor(TVector turns)
    {
        // A cosine is a sine a quarter turn on. Adding and removing 1.5·2²³ rounds to a whole number.
        TVector t = turns + TVector.BroadcastPair(0.25f, 0), rounder = TVector.Broadcast(12582912f);
        t -= t + rounder - rounder;

        // A Chebyshev fit to sin 2πt over one turn, as good as single precision.
        TVector square = t * t;
        TVector sum = TVector.MultiplyAdd(square, TVector.Broadcast(-12.26886f), TVector.Broadcast(41.203744f));
        sum = TVector.MultiplyAdd(square, sum, TVector.Broadcast(-76.57969f));
        sum = TVector.MultiplyAdd(square, sum, TVector.Broadcast(81.59614f));
        sum = TVector.MultiplyAdd(square, sum, TVector.Broadcast(-41.34142f));
        return t * TVector.MultiplyAdd(square, sum, TVector.Broadcast(6.283183f));
    }

    /// <summary>The product of each pair of interleaved complex numbers.</summary>
    /// <remarks>
    /// It rounds both terms, where <see cref="ComplexSimd{TVector, T}.Multiply"/> fuses one, so their last bits differ.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Product(TVector a, TVector b) =>
        TVector.MultiplyAdd(a.SwapPairs() * b.DuplicateOdd(), TVector.BroadcastPair(-1, 1), a * b.DuplicateEven());
}
