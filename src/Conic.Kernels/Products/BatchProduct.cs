using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The inner product of every segment with every template, which reads each template once for many segments.
/// A segment's products have the same bits in any batch. Calls may run concurrently, and after a thread's first they
/// allocate nothing. A NaN spoils the products of its own segment or template only.
/// </summary>
internal static unsafe class BatchProduct
{
    /// <summary>products[s·Rows + m] = Σⱼ segments[s·Length + j]·templates[m, j].</summary>
    public static void Multiply<T>(PackedMatrix<T> templates, ReadOnlySpan<T> segments, Span<T> products)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (templates.Rows > 0)
            Require.Length(segments, (long)(products.Length / templates.Rows) * templates.Length);
        Multiply(templates, segments, templates.Length, products);
    }

    /// <summary>
    /// The same for segments that start <paramref name="segmentStride"/> apart, and may overlap. The length of
    /// <paramref name="products"/> says how many there are.
    /// </summary>
    public static void Multiply<T>(
        PackedMatrix<T> templates, ReadOnlySpan<T> segments, int segmentStride, Span<T> products)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(segmentStride);
        int count = templates.Rows == 0 ? 0 : products.Length / templates.Rows;
        Require.Length<T>(products, count * templates.Rows);
        if (count == 0)
            return;
        if ((count - 1L) * segmentStride + templates.Length > segments.Length)
            throw new ArgumentException($"{segments.Length} samples do not hold {count} segments.", nameof(segments));
        if (segments.Overlaps(products))
            throw new ArgumentException("The products must not overlap the segments.", nameof(products));

        fixed (T* samples = segments, results = products)
        {
            var kernel = new Kernel<T>(
                templates.Pointer, templates.Rows, templates.Length, samples, segmentStride, count, results);
            Simd<T>.Run(ref kernel);
        }

        GC.KeepAlive(templates);
    }

    /// <summary>The size of the next part, when what is left is cut into the fewest, nearly equal, parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EvenShare(int left, int limit) => (left - 1) / ((left - 1) / limit + 1) + 1;

    /// <summary>The loops around the tile: batches of segments, blocks of columns, tiles of rows.</summary>
    private readonly struct Kernel<T>(
        T* templates, int rows, int length, T* segments, nint stride, int count, T* products) : IKernel<T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        private const int PanelRows = PackedMatrix<T>.PanelRows;
        private const int Pitch = ProductBlocks<T>.Pitch;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            T* scratch = ProductBlocks<T>.Scratch;
            for (int first = 0, batch; first < count; first += batch)
            {
                batch = EvenShare(count - first, ProductBlocks<T>.Segments);
                T* sums = products + first * rows;
                new Span<T>(sums, batch * rows).Clear();
                for (int column = 0; column < length; column += ProductBlocks<T>.Columns)
                {
                    int columns = Math.Min(length - column, ProductBlocks<T>.Columns);
                    Copy(segments + first * stride + column, stride, scratch, Pitch, batch, columns);
                    AddBlock<TVector>(column, columns, scratch, batch, sums);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Copy(T* source, nint sourceStride, T* target, nint targetStride, int lines, int width)
        {
            for (; lines > 0; lines--, source += sourceStride, target += targetStride)
                new Span<T>(source, width).CopyTo(new Span<T>(target, width));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddBlock<TVector>(int column, int columns, T* scratch, int batch, T* sums)
            where TVector : unmanaged, ISimd<TVector, T>
        {
            int width = TVector.Count, tileRows = 2 * width, maxSegments = ProductTile<TVector, T>.MaxSegments;
            int tiles = (batch - 1) / maxSegments + 1;
            T* edge = scratch + ProductBlocks<T>.Segments * Pitch;
            var tile = new ProductTile<TVector, T> { Columns = columns };
            for (int row = 0; row < rows; row += tileRows)
            {
                // A tile that overhangs the last row works on a copy of its sums, and never reads a missing panel.
                int present = Math.Min(rows - row, tileRows);
                bool overhangs = present < tileRows;
                if (overhangs)
                    Copy(sums + row, rows, edge, tileRows, batch, present);

                tile.Lower = At(row, column);
                tile.Upper = present > width ? At(row + width, column) : tile.Lower;
                tile.Segments = scratch;
                tile.Sums = overhangs ? edge : sums + row;
                tile.SumStride = overhangs ? tileRows : rows;
                LookAhead(ref tile, row, column, tiles);
                for (int left = batch, height; left > 0; left -= height)
                {
                    height = EvenShare(left, maxSegments);
                    tile.Accumulate(height);
                    tile.Segments += height * Pitch;
                    tile.Sums += height * tile.SumStride;
                    tile.LowerAhead += columns * tile.AheadStep;
                    tile.UpperAhead += columns * tile.AheadStep;
                }

                if (overhangs)
                    Copy(edge, tileRows, sums + row, rows, batch, present);
            }
        }

        /// <summary>Spreads the fetching of the next panels over all the tiles that use the present ones.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void LookAhead<TVector>(ref ProductTile<TVector, T> tile, int row, int column, int tiles)
            where TVector : unmanaged, ISimd<TVector, T>
        {
            int span = Math.Max(2 * TVector.Count, PanelRows);
            int next = row / span * span + span;
            bool wraps = next >= rows;
            byte* ahead = (byte*)(wraps ? At(0, column + ProductBlocks<T>.Columns) : At(next, column));
            nint columnBytes = PanelRows * sizeof(T);
            if (span > PanelRows)
            {
                // The tile covers two panels: one stream for each.
                tile.LowerAhead = ahead;
                tile.UpperAhead = ahead + length * columnBytes;
                tile.AheadStep = (columnBytes + tiles - 1) / tiles;
            }
            else
            {
                // The tile covers a panel in one or more visits, which share out the two halves of the next.
                int visits = span / (2 * TVector.Count), visit = row % span / (2 * TVector.Count);
                tile.AheadStep = (columnBytes / 2 / visits + tiles - 1) / tiles;
                tile.LowerAhead = ahead + visit * tile.Columns * columnBytes / 2 / visits;
                tile.UpperAhead = tile.LowerAhead + tile.Columns * columnBytes / 2;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private T* At(int row, int column) =>
            templates + ((nint)(row / PanelRows) * length + column) * PanelRows + row % PanelRows;
    }
}
