using System.Numerics;

namespace Conic.Kernels;

/// <summary>Lends the rows of a span to code that takes a delegate, which cannot capture a span.</summary>
internal sealed unsafe class PinnedRows<T>
    where T : unmanaged, INumberBase<T>
{
    private readonly T* _start;
    private readonly int _length;
    private int _count;

    private PinnedRows(T* start, int count, int length)
    {
        _start = start;
        (_count, _length) = (count, length);
    }

    /// <summary>Calls <paramref name="work"/>, during which the rows can be read.</summary>
    public static TResult Use<TResult>(ReadOnlySpan<T> rows, int length, Func<PinnedRows<T>, TResult> work)
    {
        fixed (T* start = rows)
        {
            var pinned = new PinnedRows<T>(start, rows.Length / length, length);
            try
            {
                return work(pinned);
            }
            finally
            {
                pinned._count = 0;
            }
        }
    }

    public void Read(int index, Span<double> row)
    {
        Require.Range(index, 1, _count);
        Require.Length<double>(row, _length);
        T* source = _start + (long)index * _length;
        for (int i = 0; i < row.Length; i++)
            row[i] = double.CreateTruncating(source[i]);
    }
}
