using System.Numerics;
using System.Runtime.InteropServices;

namespace Conic.Kernels;

/// <summary>
/// <see cref="BatchProduct"/> for complex numbers, on the same tiles and with the same promises. A complex template is
/// packed as the real row of twice its length that it is in memory.
/// </summary>
internal static unsafe class ComplexProduct<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int Band = ProductBlocks<T>.Rows;

    [ThreadStatic]
    private static AlignedBuffer<T>? _parts;

    /// <summary>products[s·Rows + m] = Σⱼ segments[s·L + j]·conj(templates[m, j]), where L = Length / 2.</summary>
    public static void Multiply(PackedMatrix<T> templates, ReadOnlySpan<Complex<T>> segments, Span<Complex<T>> products)
    {
        int rows = templates.Rows, length = templates.Length, count = rows == 0 ? 0 : products.Length / rows;
        if (length % 2 != 0)
            throw new ArgumentException("A row of odd length is not a complex template.", nameof(templates));
        Require.Length<Complex<T>>(products, count * rows);
        if (rows > 0)
            Require.Length(segments, (long)count * length / 2);
        if (segments.Overlaps(products))
            throw new ArgumentException("The products must not overlap the segments.", nameof(products));

        T* parts = (_parts ??= new AlignedBuffer<T>(ProductBlocks<T>.Segments * Band)).Pointer;
        fixed (T* samples = &MemoryMarshal.GetReference(MemoryMarshal.Cast<Complex<T>, T>(segments)))
        {
            for (int first = 0, batch; first < count; first += batch)
            {
                batch = BatchProduct.EvenShare(count - first, ProductBlocks<T>.Segments / 2);
                var lines = new SegmentLines<T>(samples + (nint)first * length, length, batch, isComplex: true);
                for (int row = 0, band; row < rows; row += band)
                {
                    band = Math.Min(rows - row, Band);
                    T* panels = templates.PanelsOf(new RowRange(row, band));
                    var kernel = new BlockedProduct<T, T>(panels, band, length, lines, parts, Band);
                    Simd<T>.Run(ref kernel);
                    for (int s = 0; s < batch; s++)
                        Interleave(parts + 2 * s * Band, products.Slice((first + s) * rows + row, band));
                }
            }
        }

        GC.KeepAlive(templates);
    }

    private static void Interleave(T* parts, Span<Complex<T>> products)
    {
        for (int m = 0; m < products.Length; m++)
            products[m] = new(parts[m], parts[Band + m]);
    }
}
