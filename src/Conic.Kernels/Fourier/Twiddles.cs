using System.Numerics;

namespace Conic.Kernels;

/// <summary>
/// Roots of unity, computed in double, and the tables of them that plans share. A table is never disposed of: it is
/// collected with its last plan.
/// </summary>
internal static class Twiddles<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static readonly Dictionary<(Delegate, int), WeakReference<AlignedBuffer<Complex<T>>>> Tables = [];

    /// <summary>exp(−2πi·<paramref name="power"/>/<paramref name="order"/>).</summary>
    public static Complex<T> Root(long power, long order)
    {
        var (sin, cos) = double.SinCosPi(2.0 * (power % order) / order);
        return new Complex<double>(cos, -sin).To<T>();
    }

    /// <summary>The table that the static method <paramref name="build"/> makes for a length.</summary>
    public static AlignedBuffer<Complex<T>> Shared(Func<int, AlignedBuffer<Complex<T>>> build, int length)
    {
        lock (Tables)
        {
            if (Tables.TryGetValue((build, length), out var known) && known.TryGetTarget(out var table))
                return table;

            table = build(length);
            Tables[(build, length)] = new(table);
            return table;
        }
    }
}
