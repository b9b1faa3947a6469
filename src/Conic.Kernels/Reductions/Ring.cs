using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Conic.Kernels;

/// <summary>
/// What a sum needs in order to start on a vector boundary, and still give the same bits at any alignment. Its lanes
/// form a ring of partial sums: starting early only turns the ring, and <see cref="Sum"/> is blind to a turn.
/// </summary>
internal static unsafe class Ring<TVector, T>
    where TVector : unmanaged, ISimd<TVector, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>How many lanes early to start. Narrow vectors seldom straddle cache lines, and never turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Turn(T* start) => sizeof(TVector) > sizeof(Vector128<T>)
        ? (int)((nuint)start % (nuint)sizeof(TVector) / (nuint)sizeof(T))
        : 0;

    /// <summary>Loads the lanes from <paramref name="first"/> up, and zeroes the others without reading them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector LoadFrom(T* source, int first) => Load(source, first, TVector.Count);

    /// <summary>Loads the lanes below <paramref name="end"/>, and zeroes the others without reading them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector LoadBelow(T* source, int end) => Load(source, 0, end);

    /// <summary>Adds each lane to the one opposite, again and again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sum(TVector lanes)
    {
        if (sizeof(TVector) <= sizeof(Vector128<T>))
            return lanes.Sum();

        Vector256<T> half = sizeof(TVector) == sizeof(Vector512<T>)
            ? Unsafe.BitCast<TVector, Vector512<T>>(lanes).GetLower()
                + Unsafe.BitCast<TVector, Vector512<T>>(lanes).GetUpper()
            : Unsafe.BitCast<TVector, Vector256<T>>(lanes);
        Vector128<T> quarter = half.GetLower() + half.GetUpper();
        quarter += Sse2.UnpackHigh(quarter.AsDouble(), quarter.AsDouble()).As<double, T>();
        return typeof(T) == typeof(float) ? quarter[0] + quarter[1] : quarter[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Load(T* source, int first, int end)
    {
        // The masks count 32-bit words, which serves both precisions.
        int skipped = first * (sizeof(T) / sizeof(uint)), words = (end - first) * (sizeof(T) / sizeof(uint));
        if (sizeof(TVector) == sizeof(Vector512<T>))
        {
            var indices = Vector512<uint>.Indices - Vector512.Create((uint)skipped);
            var mask = Vector512.LessThan(indices, Vector512.Create((uint)words));
            return Unsafe.BitCast<Vector512<uint>, TVector>(Avx512F.MaskLoad((uint*)source, mask, default));
        }

        if (sizeof(TVector) == sizeof(Vector256<T>))
        {
            var indices = Vector256<uint>.Indices - Vector256.Create((uint)skipped);
            var mask = Vector256.LessThan(indices, Vector256.Create((uint)words));
            return Unsafe.BitCast<Vector256<uint>, TVector>(Avx2.MaskLoad((uint*)source, mask));
        }

        var lanes = TVector.Zero;
        for (int i = first; i < end; i++)
            ((T*)&lanes)[i] = source[i];
        return lanes;
    }
}
