using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The inner product of every segment with every template, which reads each template once for many segments.
/// A product has the same bits in any batch and any range of rows. Calls may run concurrently, and after a thread's
/// first batch they allocate nothing. A NaN spoils the products of its own segment or template only.
/// </summary>
internal static unsafe class BatchProduct
{
    /// <summary>products[s·Rows + m] = Σⱼ segments[s·Length + j]·templates[m, j].</summary>
    public static void Multiply<T>(PackedMatrix<T> templates, ReadOnlySpan<T> segments, Span<T> products)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int rows = templates.Rows, count = rows == 0 ? 0 : products.Length / rows;
        Require.Length<T>(products, count * rows);
        if (rows > 0)
            Require.Length(segments, (long)count * templates.Length);
        Multiply(templates, new RowRange(0, rows), segments, count, products, rows);
    }

    /// <summary>
    /// The same for a range of rows that starts a panel, stored as <typeparamref name="T"/> or as 16-bit integers.
    /// The products of successive segments start <paramref name="productStride"/> apart.
    /// </summary>
    public static void Multiply<TStored, T>(
        PackedMatrix<TStored> templates, RowRange rows, ReadOnlySpan<T> segments, int count, Span<T> products,
        int productStride)
        where TStored : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(productStride, rows.Count);
        if (count <= 0 || rows.Count == 0)
            return;
        if ((long)count * templates.Length > segments.Length)
            throw new ArgumentException($"{segments.Length} samples do not hold {count} segments.", nameof(segments));
        Require.Range((count - 1L) * productStride, rows.Count, products.Length);
        if (segments.Overlaps(products))
            throw new ArgumentException("The products must not overlap the segments.", nameof(products));

        TStored* panels = templates.PanelsOf(rows);
        fixed (T* samples = segments, results = products)
        {
            if (count == 1)
            {
                var single = new SingleProduct<TStored, T>(panels, rows.Count, templates.Length, samples, results);
                Simd<T>.Run(ref single);
            }
            else
            {
                var blocked = new BlockedProduct<TStored, T>(
                    panels, rows.Count, templates.Length, samples, count, results, productStride);
                Simd<T>.Run(ref blocked);
            }
        }

        GC.KeepAlive(templates);
    }

    /// <summary>The size of the next part, when what is left is cut into the fewest, nearly equal, parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EvenShare(int left, int limit) => (left - 1) / ((left - 1) / limit + 1) + 1;
}
