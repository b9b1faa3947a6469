using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The passes of an inverse decimation-in-time FFT with one transform per lane, which needs no shuffles.
/// </summary>
internal static unsafe class LanePasses<TVector>
    where TVector : unmanaged, ISimd<TVector, float>
{
    private const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
    private const float RootHalf = 0.70710678f;

    /// <summary>
    /// Whether the even half of a butterfly of eight waits in memory for the odd half. Together they fill 16 registers,
    /// which is all that there are below AVX-512, and the JIT's own spills would more than double the time.
    /// </summary>
    private static bool Parks
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sizeof(TVector) < 64;
    }

    /// <summary>
    /// Transforms of length 4 of data·conj(filter), whose inputs start at each of <paramref name="starts"/>.
    /// </summary>
    [MethodImpl(Loop)]
    public static void FirstOfFour(
        LaneComplex<TVector>* data, float* filter, int* starts, int count, nint step, LaneComplex<TVector>* y)
    {
        for (int* end = starts + count; starts < end; starts++, y += 4)
        {
            FourOfProduct(data + *starts, filter + 2 * *starts, step, out var y0, out var y1, out var y2, out var y3);
            y[0] = y0;
            y[1] = y1;
            y[2] = y2;
            y[3] = y3;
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
            FourOfProduct(x, h, 2 * step, out var e0, out var e1, out var e2, out var e3);
            Park(y, 1, e0, e1, e2, e3);
            FourOfProduct(x + step, h + 2 * step, 2 * step, out var o0, out var o1, out var o2, out var o3);
            JoinHalves(y, 1, e0, e1, e2, e3, o0, o1, o2, o3, rootHalf);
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
                Four(x[0], x[m].Times(w), x[2 * m].Times(w + 2), x[3 * m].Times(w + 4),
                    out var y0, out var y1, out var y2, out var y3);
                x[0] = y0;
                x[m] = y1;
                x[2 * m] = y2;
                x[3 * m] = y3;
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
                EvenHalf(x, m, w, out var e0, out var e1, out var e2, out var e3);
                Park(x, m, e0, e1, e2, e3);
                OddHalf(x, m, w, out var o0, out var o1, out var o2, out var o3);
                JoinHalves(x, m, e0, e1, e2, e3, o0, o1, o2, o3, rootHalf);
            }
        }
    }

    /// <summary>
    /// Joins eight transforms of length <paramref name="m"/> that lie <paramref name="step"/> apart, and keeps only
    /// the power of the middle six eighths of the result. Returns each lane's largest, and spoils the input.
    /// </summary>
    [MethodImpl(Loop)]
    public static TVector LastToPower(LaneComplex<TVector>* x, nint step, nint m, float* w, TVector* power)
    {
        TVector rootHalf = TVector.Broadcast(RootHalf), largest = TVector.Zero;
        for (LaneComplex<TVector>* end = x + m; x < end; x++, w += 14, power++)
        {
            EvenHalf(x, step, w, out var e0, out var e1, out var e2, out var e3);
            Park(x, step, e0, e1, e2, e3);
            OddHalf(x, step, w, out var o0, out var o1, out var o2, out var o3);

            e0 = Parked(x, e0);
            LaneComplex<TVector>.Cross(ref e0, ref o0);
            Keep(o0, power + 3 * m, ref largest);
            e1 = Parked(x + 2 * step, e1);
            LaneComplex<TVector>.CrossEighth(ref e1, ref o1, rootHalf);
            Keep(e1, power, ref largest);
            Keep(o1, power + 4 * m, ref largest);
            e2 = Parked(x + 4 * step, e2);
            LaneComplex<TVector>.CrossQuarter(ref e2, ref o2);
            Keep(e2, power + m, ref largest);
            Keep(o2, power + 5 * m, ref largest);
            e3 = Parked(x + 6 * step, e3);
            LaneComplex<TVector>.CrossThreeEighths(ref e3, ref o3, rootHalf);
            Keep(e3, power + 2 * m, ref largest);
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Four(
        LaneComplex<TVector> a0, LaneComplex<TVector> a1, LaneComplex<TVector> a2, LaneComplex<TVector> a3,
        out LaneComplex<TVector> y0, out LaneComplex<TVector> y1,
        out LaneComplex<TVector> y2, out LaneComplex<TVector> y3)
    {
        LaneComplex<TVector>.Cross(ref a0, ref a2);
        LaneComplex<TVector>.Cross(ref a1, ref a3);
        LaneComplex<TVector>.Cross(ref a0, ref a1);
        LaneComplex<TVector>.CrossQuarter(ref a2, ref a3);
        y0 = a0;
        y1 = a2;
        y2 = a1;
        y3 = a3;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourOfProduct(
        LaneComplex<TVector>* x, float* h, nint step, out LaneComplex<TVector> y0, out LaneComplex<TVector> y1,
        out LaneComplex<TVector> y2, out LaneComplex<TVector> y3) =>
        Four(x[0].TimesConjugate(h), x[step].TimesConjugate(h + 2 * step), x[2 * step].TimesConjugate(h + 4 * step),
            x[3 * step].TimesConjugate(h + 6 * step), out y0, out y1, out y2, out y3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EvenHalf(
        LaneComplex<TVector>* x, nint m, float* w, out LaneComplex<TVector> y0, out LaneComplex<TVector> y1,
        out LaneComplex<TVector> y2, out LaneComplex<TVector> y3) =>
        Four(x[0], x[2 * m].Times(w + 2), x[4 * m].Times(w + 6), x[6 * m].Times(w + 10),
            out y0, out y1, out y2, out y3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OddHalf(
        LaneComplex<TVector>* x, nint m, float* w, out LaneComplex<TVector> y0, out LaneComplex<TVector> y1,
        out LaneComplex<TVector> y2, out LaneComplex<TVector> y3) =>
        Four(x[m].Times(w), x[3 * m].Times(w + 4), x[5 * m].Times(w + 8), x[7 * m].Times(w + 12),
            out y0, out y1, out y2, out y3);

    /// <summary>Ends a butterfly of eight, in an order that overwrites nothing that is still parked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void JoinHalves(
        LaneComplex<TVector>* y, nint m,
        LaneComplex<TVector> e0, LaneComplex<TVector> e1, LaneComplex<TVector> e2, LaneComplex<TVector> e3,
        LaneComplex<TVector> o0, LaneComplex<TVector> o1, LaneComplex<TVector> o2, LaneComplex<TVector> o3,
        TVector rootHalf)
    {
        e1 = Parked(y + 2 * m, e1);
        LaneComplex<TVector>.CrossEighth(ref e1, ref o1, rootHalf);
        y[m] = e1;
        y[5 * m] = o1;
        e3 = Parked(y + 6 * m, e3);
        LaneComplex<TVector>.CrossThreeEighths(ref e3, ref o3, rootHalf);
        y[3 * m] = e3;
        y[7 * m] = o3;
        e2 = Parked(y + 4 * m, e2);
        LaneComplex<TVector>.CrossQuarter(ref e2, ref o2);
        y[2 * m] = e2;
        y[6 * m] = o2;
        e0 = Parked(y, e0);
        LaneComplex<TVector>.Cross(ref e0, ref o0);
        y[0] = e0;
        y[4 * m] = o0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Park(
        LaneComplex<TVector>* y, nint m,
        LaneComplex<TVector> e0, LaneComplex<TVector> e1, LaneComplex<TVector> e2, LaneComplex<TVector> e3)
    {
        if (!Parks)
            return;
        y[0] = e0;
        y[2 * m] = e1;
        y[4 * m] = e2;
        y[6 * m] = e3;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneComplex<TVector> Parked(LaneComplex<TVector>* place, LaneComplex<TVector> held) =>
        Parks ? *place : held;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(LaneComplex<TVector> z, TVector* place, ref TVector largest)
    {
        TVector power = z.Power;
        *place = power;
        largest = TVector.Max(largest, power);
    }
}
