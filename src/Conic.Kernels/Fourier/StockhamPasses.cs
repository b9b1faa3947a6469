using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The passes of <see cref="StockhamPlan{T}"/>. One of radix r splits each of s interleaved transforms of size r·count
/// into r of size count: y[q + s·(r·p + k)] = w^(kp) · Σⱼ x[q + s·(p + j·count)]·exp(−2πi·jk/r).
/// The stride is s in real numbers, 2s. The sign is 1 forward, and −1 for the inverse.
/// </summary>
internal static unsafe class StockhamPasses<TVector, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>Radix 8 with s = 1. Only here do the lanes run over p, so only this pass has to transpose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void First(T* x, T* y, T* w, nint count, T sign)
    {
        var turn = ComplexSimd<TVector, T>.Turn(sign);
        nint width = TVector.Count, gap = 2 * count;
        for (T* end = x + gap; x < end; x += width, y += 8 * width, w += 7 * width)
        {
            Butterfly<TVector, T>.Eight(
                x, gap, turn, out var a0, out var a1, out var a2, out var a3,
                out var a4, out var a5, out var a6, out var a7);
            a1 = ComplexSimd<TVector, T>.Multiply(a1, TVector.Load(w), turn);
            a2 = ComplexSimd<TVector, T>.Multiply(a2, TVector.Load(w + width), turn);
            a3 = ComplexSimd<TVector, T>.Multiply(a3, TVector.Load(w + 2 * width), turn);
            a4 = ComplexSimd<TVector, T>.Multiply(a4, TVector.Load(w + 3 * width), turn);
            a5 = ComplexSimd<TVector, T>.Multiply(a5, TVector.Load(w + 4 * width), turn);
            a6 = ComplexSimd<TVector, T>.Multiply(a6, TVector.Load(w + 5 * width), turn);
            a7 = ComplexSimd<TVector, T>.Multiply(a7, TVector.Load(w + 6 * width), turn);
            if (TVector.Count == 8)
            {
                // A vector holds four pairs, so each half is transposed on its own, with a third fewer shuffles.
                StoreEveryOther(a0, a1, a2, a3, y);
                StoreEveryOther(a4, a5, a6, a7, y + width);
                continue;
            }

            Zip(ref a0, ref a2, ref a4, ref a6);
            Zip(ref a1, ref a3, ref a5, ref a7);
            StoreZipped(a0, a1, y);
            StoreZipped(a2, a3, y + 2 * width);
            StoreZipped(a4, a5, y + 4 * width);
            StoreZipped(a6, a7, y + 6 * width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Radix8(T* x, T* y, T* w, nint count, nint stride, T sign)
    {
        var turn = ComplexSimd<TVector, T>.Turn(sign);
        nint gap = count * stride;
        for (; count > 0; count--, y += 7 * stride, w += 14)
        {
            var sine1 = TVector.Broadcast(w[1]) * turn;
            var sine2 = TVector.Broadcast(w[3]) * turn;
            var sine3 = TVector.Broadcast(w[5]) * turn;
            var sine4 = TVector.Broadcast(w[7]) * turn;
            var sine5 = TVector.Broadcast(w[9]) * turn;
            var sine6 = TVector.Broadcast(w[11]) * turn;
            var sine7 = TVector.Broadcast(w[13]) * turn;
            for (T* end = x + stride; x < end; x += TVector.Count, y += TVector.Count)
            {
                Butterfly<TVector, T>.Eight(
                    x, gap, turn, out var a0, out var a1, out var a2, out var a3,
                    out var a4, out var a5, out var a6, out var a7);
                a0.Store(y);
                Rotate(a1, w[0], sine1).Store(y + stride);
                Rotate(a2, w[2], sine2).Store(y + 2 * stride);
                Rotate(a3, w[4], sine3).Store(y + 3 * stride);
                Rotate(a4, w[6], sine4).Store(y + 4 * stride);
                Rotate(a5, w[8], sine5).Store(y + 5 * stride);
                Rotate(a6, w[10], sine6).Store(y + 6 * stride);
                Rotate(a7, w[12], sine7).Store(y + 7 * stride);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Radix4(T* x, T* y, T* w, nint count, nint stride, T sign)
    {
        var turn = ComplexSimd<TVector, T>.Turn(sign);
        nint gap = count * stride;
        for (; count > 0; count--, y += 3 * stride, w += 6)
        {
            var sine1 = TVector.Broadcast(w[1]) * turn;
            var sine2 = TVector.Broadcast(w[3]) * turn;
            var sine3 = TVector.Broadcast(w[5]) * turn;
            for (T* end = x + stride; x < end; x += TVector.Count, y += TVector.Count)
            {
                Butterfly<TVector, T>.Four(x, gap, turn, out var a0, out var a1, out var a2, out var a3);
                a0.Store(y);
                Rotate(a1, w[0], sine1).Store(y + stride);
                Rotate(a2, w[2], sine2).Store(y + 2 * stride);
                Rotate(a3, w[4], sine3).Store(y + 3 * stride);
            }
        }
    }

    /// <summary>The pass with count = 1, which needs no twiddles and may work in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Last(T* x, T* y, int radix, nint stride, T sign)
    {
        if (radix == 8)
            Last8(x, y, stride, sign);
        else if (radix == 4)
            Last4(x, y, stride, sign);
        else if (radix == 2)
            Last2(x, y, stride);
        else
            TVector.Load(x).Store(y);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Last8(T* x, T* y, nint gap, T sign)
    {
        var turn = ComplexSimd<TVector, T>.Turn(sign);
        for (T* end = x + gap; x < end; x += TVector.Count, y += TVector.Count)
        {
            Butterfly<TVector, T>.Eight(
                x, gap, turn, out var a0, out var a1, out var a2, out var a3,
                out var a4, out var a5, out var a6, out var a7);
            a0.Store(y);
            a1.Store(y + gap);
            a2.Store(y + 2 * gap);
            a3.Store(y + 3 * gap);
            a4.Store(y + 4 * gap);
            a5.Store(y + 5 * gap);
            a6.Store(y + 6 * gap);
            a7.Store(y + 7 * gap);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Last4(T* x, T* y, nint gap, T sign)
    {
        var turn = ComplexSimd<TVector, T>.Turn(sign);
        for (T* end = x + gap; x < end; x += TVector.Count, y += TVector.Count)
        {
            Butterfly<TVector, T>.Four(x, gap, turn, out var a0, out var a1, out var a2, out var a3);
            a0.Store(y);
            a1.Store(y + gap);
            a2.Store(y + 2 * gap);
            a3.Store(y + 3 * gap);
        }
    }

    private static void Last2(T* x, T* y, nint gap)
    {
        for (T* end = x + gap; x < end; x += TVector.Count, y += TVector.Count)
        {
            TVector a0 = TVector.Load(x), a1 = TVector.Load(x + gap);
            (a0 + a1).Store(y);
            (a0 - a1).Store(y + gap);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Rotate(TVector a, T cosine, TVector turnedSine) =>
        TVector.MultiplyAdd(a.SwapPairs(), turnedSine, a * TVector.Broadcast(cosine));

    /// <summary>Replaces four vectors by the sequence of pairs a₀ b₀ c₀ d₀ a₁ b₁ …</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Zip(ref TVector a, ref TVector b, ref TVector c, ref TVector d)
    {
        TVector evenLower = TVector.ZipPairsLower(a, c), evenUpper = TVector.ZipPairsUpper(a, c);
        TVector oddLower = TVector.ZipPairsLower(b, d), oddUpper = TVector.ZipPairsUpper(b, d);
        a = TVector.ZipPairsLower(evenLower, oddLower);
        b = TVector.ZipPairsUpper(evenLower, oddLower);
        c = TVector.ZipPairsLower(evenUpper, oddUpper);
        d = TVector.ZipPairsUpper(evenUpper, oddUpper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreEveryOther(TVector a, TVector b, TVector c, TVector d, T* y)
    {
        Zip(ref a, ref b, ref c, ref d);
        a.Store(y);
        b.Store(y + 2 * TVector.Count);
        c.Store(y + 4 * TVector.Count);
        d.Store(y + 6 * TVector.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreZipped(TVector a, TVector b, T* y)
    {
        TVector.ZipPairsLower(a, b).Store(y);
        TVector.ZipPairsUpper(a, b).Store(y + TVector.Count);
    }
}
