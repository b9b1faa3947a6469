using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The passes of an inverse decimation-in-time FFT with one transform per lane, which needs no shuffles.
/// </summary>
/// <remarks>Butterflies take their inputs in natural order and leave their outputs in bit-reversed order.</remarks>
internal static unsafe class LanePasses<TVector>
    where TVector : unmanaged, ISimd<TVector, float>
{
    private const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
    private const float RootHalf = 0.70710678f;

    /// <summary>
    /// Transforms of length 4 of data·conj(filter), whose inputs start at each of <paramref name="starts"/>.
    /// </summary>
    [MethodImpl(Loop)]
    public static void FirstOfFour(
        LaneComplex<TVector>* data, float* filter, int* starts, int count, nint step, LaneComplex<TVector>* y)
    {
        for (int* end = starts + count; starts < end; starts++, y += 4)
        {
            LaneComplex<TVector>* x = data + *starts;
            float* h = filter + 2 * *starts;
            LaneComplex<TVector> a0 = x[0].TimesConjugate(h), a1 = x[step].TimesConjugate(h + 2 * step);
            LaneComplex<TVector> a2 = x[2 * step].TimesConjugate(h + 4 * step);
            LaneComplex<TVector> a3 = x[3 * step].TimesConjugate(h + 6 * step);
            Four(ref a0, ref a1, ref a2, ref a3);
            y[0] = a0;
            y[1] = a2;
            y[2] = a1;
            y[3] = a3;
        }
    }

    /// <summary>As <see cref="FirstOfFour"/>, with length 8.</summary>
    [MethodImpl(Loop)]
    public static void FirstOfEight(
        LaneComplex<TVector>* data, float* filter, int* starts, int count, nint step, LaneComplex<TVector>* y)
    {
        var rootHalf = TVector.Broadcast(RootHalf);
        for (int* end = starts + count; starts < end; starts++, y += 8)
        {
            LaneComplex<TVector>* x = data + *starts;
            float* h = filter + 2 * *starts;
            LaneComplex<TVector> a0 = x[0].TimesConjugate(h), a1 = x[step].TimesConjugate(h + 2 * step);
            LaneComplex<TVector> a2 = x[2 * step].TimesConjugate(h + 4 * step);
            LaneComplex<TVector> a3 = x[3 * step].TimesConjugate(h + 6 * step);
            LaneComplex<TVector> a4 = x[4 * step].TimesConjugate(h + 8 * step);
            LaneComplex<TVector> a5 = x[5 * step].TimesConjugate(h + 10 * step);
            LaneComplex<TVector> a6 = x[6 * step].TimesConjugate(h + 12 * step);
            LaneComplex<TVector> a7 = x[7 * step].TimesConjugate(h + 14 * step);
            Eight(ref a0, ref a1, ref a2, ref a3, ref a4, ref a5, ref a6, ref a7, rootHalf);
            y[0] = a0;
            y[1] = a4;
            y[2] = a2;
            y[3] = a6;
            y[4] = a1;
            y[5] = a5;
            y[6] = a3;
            y[7] = a7;
        }
    }

    /// <summary>Joins each four neighbouring transforms of length <paramref name="m"/> into one, in place.</summary>
    [MethodImpl(Loop)]
    public static void JoinFour(LaneComplex<TVector>* x, nint length, nint m, float* twiddles)
    {
        for (LaneComplex<TVector>* end = x + length; x < end; x += 3 * m)
        {
            for (float* w = twiddles, last = w + 6 * m; w < last; w += 6, x++)
            {
                LaneComplex<TVector> a0 = x[0], a1 = x[m].Times(w), a2 = x[2 * m].Times(w + 2);
                LaneComplex<TVector> a3 = x[3 * m].Times(w + 4);
                Four(ref a0, ref a1, ref a2, ref a3);
                x[0] = a0;
                x[m] = a2;
                x[2 * m] = a1;
                x[3 * m] = a3;
            }
        }
    }

    /// <summary>Joins each eight neighbouring transforms of length <paramref name="m"/> into one, in place.</summary>
    [MethodImpl(Loop)]
    public static void JoinEight(LaneComplex<TVector>* x, nint length, nint m, float* twiddles)
    {
        var rootHalf = TVector.Broadcast(RootHalf);
        for (LaneComplex<TVector>* end = x + length; x < end; x += 7 * m)
        {
            for (float* w = twiddles, last = w + 14 * m; w < last; w += 14, x++)
            {
                LaneComplex<TVector> a0 = x[0], a1 = x[m].Times(w), a2 = x[2 * m].Times(w + 2);
                LaneComplex<TVector> a3 = x[3 * m].Times(w + 4), a4 = x[4 * m].Times(w + 6);
                LaneComplex<TVector> a5 = x[5 * m].Times(w + 8), a6 = x[6 * m].Times(w + 10);
                LaneComplex<TVector> a7 = x[7 * m].Times(w + 12);
                Eight(ref a0, ref a1, ref a2, ref a3, ref a4, ref a5, ref a6, ref a7, rootHalf);
                x[0] = a0;
                x[m] = a4;
                x[2 * m] = a2;
                x[3 * m] = a6;
                x[4 * m] = a1;
                x[5 * m] = a5;
                x[6 * m] = a3;
                x[7 * m] = a7;
            }
        }
    }

    /// <summary>
    /// Joins eight transforms of length <paramref name="m"/> that lie <paramref name="step"/> apart, and keeps only
    /// the power of the middle six eighths of the result. Returns each lane's largest.
    /// </summary>
    [MethodImpl(Loop)]
    public static TVector LastToPower(LaneComplex<TVector>* x, nint step, nint m, float* w, TVector* power)
    {
        TVector rootHalf = TVector.Broadcast(RootHalf), largest = TVector.Zero;
        for (LaneComplex<TVector>* end = x + m; x < end; x++, w += 14, power++)
        {
            LaneComplex<TVector> a0 = x[0], a1 = x[step].Times(w), a2 = x[2 * step].Times(w + 2);
            LaneComplex<TVector> a3 = x[3 * step].Times(w + 4), a4 = x[4 * step].Times(w + 6);
            LaneComplex<TVector> a5 = x[5 * step].Times(w + 8), a6 = x[6 * step].Times(w + 10);
            LaneComplex<TVector> a7 = x[7 * step].Times(w + 12);
            Eight(ref a0, ref a1, ref a2, ref a3, ref a4, ref a5, ref a6, ref a7, rootHalf);
            TVector p1 = a4.Power, p2 = a2.Power, p3 = a6.Power, p4 = a1.Power, p5 = a5.Power, p6 = a3.Power;
            power[0] = p1;
            power[m] = p2;
            power[2 * m] = p3;
            power[3 * m] = p4;
            power[4 * m] = p5;
            power[5 * m] = p6;
            TVector early = TVector.Max(p1, TVector.Max(p2, p3)), late = TVector.Max(p4, TVector.Max(p5, p6));
            largest = TVector.Max(largest, TVector.Max(early, late));
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Four(
        ref LaneComplex<TVector> a0, ref LaneComplex<TVector> a1,
        ref LaneComplex<TVector> a2, ref LaneComplex<TVector> a3)
    {
        LaneComplex<TVector>.Cross(ref a0, ref a2);
        LaneComplex<TVector>.Cross(ref a1, ref a3);
        LaneComplex<TVector>.Cross(ref a0, ref a1);
        LaneComplex<TVector>.CrossQuarter(ref a2, ref a3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Eight(
        ref LaneComplex<TVector> a0, ref LaneComplex<TVector> a1,
        ref LaneComplex<TVector> a2, ref LaneComplex<TVector> a3,
        ref LaneComplex<TVector> a4, ref LaneComplex<TVector> a5,
        ref LaneComplex<TVector> a6, ref LaneComplex<TVector> a7,
        TVector rootHalf)
    {
        Four(ref a0, ref a2, ref a4, ref a6);
        Four(ref a1, ref a3, ref a5, ref a7);
        LaneComplex<TVector>.Cross(ref a0, ref a1);
        LaneComplex<TVector>.CrossQuarter(ref a2, ref a3);
        LaneComplex<TVector>.CrossEighth(ref a4, ref a5, rootHalf);
        LaneComplex<TVector>.CrossThreeEighths(ref a6, ref a7, rootHalf);
    }
}
