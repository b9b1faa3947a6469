using System.Numerics;

namespace Conic;

/// <summary>Looks for NaN and infinities.</summary>
internal static class Finite
{
    /// <summary>The index of the first value that is NaN or infinite, or −1.</summary>
    public static int FirstException<T>(ReadOnlySpan<T> values)
        where T : struct, INumberBase<T>
    {
        int index = 0;
        while (index <= values.Length - Vector<T>.Count
            && Vector.AllWhereAllBitsSet(Vector.IsFinite(new Vector<T>(values[index..]))))
        {
            index += Vector<T>.Count;
        }

        for (; index < values.Length; index++)
        {
            if (!T.IsFinite(values[index]))
                return index;
        }

        return -1;
    }

    /// <summary>Says what is wrong with a row, as in "holds NaN at sample 7", or null if it is finite.</summary>
    public static string? Fault<T>(ReadOnlySpan<T> row)
        where T : struct, INumberBase<T> => FirstException(row) switch
        {
            < 0 => null,
            var sample when T.IsNaN(row[sample]) => $"holds NaN at sample {sample}",
            var sample => $"holds an infinite or overflowing value at sample {sample}",
        };
}
