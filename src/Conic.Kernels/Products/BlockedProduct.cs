using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>The loops around the tile: batches of segments, bands of rows, blocks of columns, tiles.</summary>
internal readonly unsafe struct BlockedProduct<TStored, T>(
    TStored* templates, int rows, int length, T* segments, int count, T* products, nint productStride) : IKernel<T>
    where TStored : unmanaged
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
            batch = BatchProduct.EvenShare(count - first, ProductBlocks<T>.Segments);
            T* sums = products + first * productStride;
            for (int row = 0, band; row < rows; row += band)
            {
                band = Math.Min(rows - row, ProductBlocks<T>.Rows);

                // Rows of no length take one pass too, which writes their zeros.
                for (int column = 0; column == 0 || column < length; column += ProductBlocks<T>.Columns)
                {
                    int columns = Math.Min(length - column, ProductBlocks<T>.Columns);
                    Copy(segments + (nint)first * length + column, length, scratch, Pitch, batch, columns);
                    AddBlock<TVector>(row, row + band, column, columns, scratch, batch, sums);
                }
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
    private void AddBlock<TVector>(int start, int end, int column, int columns, T* scratch, int batch, T* sums)
        where TVector : unmanaged, ISimd<TVector, T>
    {
        int width = TVector.Count, tileRows = 2 * width;
        int tiles = (batch - 1) / ProductTile<TVector, TStored, T>.MaxSegments + 1;
        int shortest = batch / tiles, taller = batch % tiles;
        T* edge = scratch + ProductBlocks<T>.Segments * Pitch;
        var tile = new ProductTile<TVector, TStored, T> { Columns = columns, IsFirstBlock = column == 0 };
        for (int row = start; row < end; row += tileRows)
        {
            // A tile that overhangs the last row works on a copy of its sums, and never reads a missing panel.
            int present = Math.Min(end - row, tileRows);
            bool overhangs = present % width != 0;
            if (overhangs && column > 0)
                Copy(sums + row, productStride, edge, tileRows, batch, present);

            tile.Lower = At(row, column);
            tile.Upper = present > width ? At(row + width, column) : null;
            tile.Segments = scratch;
            tile.Sums = overhangs ? edge : sums + row;
            tile.SumStride = overhangs ? tileRows : productStride;
            LookAhead(ref tile, row, start, end, column, tiles);
            for (int index = 0; index < tiles; index++)
            {
                int height = index < taller ? shortest + 1 : shortest;
                tile.Accumulate(height);
                tile.Segments += height * Pitch;
                tile.Sums += height * tile.SumStride;
                tile.LowerAhead += columns * tile.AheadStep;
                tile.UpperAhead += columns * tile.AheadStep;
            }

            if (overhangs)
                Copy(edge, tileRows, sums + row, productStride, batch, present);
        }
    }

    /// <summary>Spreads the fetching of the next panels over all the tiles that use the present ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookAhead<TVector>(
        ref ProductTile<TVector, TStored, T> tile, int row, int start, int end, int column, int tiles)
        where TVector : unmanaged, ISimd<TVector, T>
    {
        int span = Math.Max(2 * TVector.Count, PanelRows);
        int next = row / span * span + span, nextColumn = column + ProductBlocks<T>.Columns;
        byte* ahead = (byte*)(next < end ? At(next, column) : nextColumn < length ? At(start, nextColumn) : At(end, 0));
        nint columnBytes = PanelRows * sizeof(TStored);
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
    private TStored* At(int row, int column) => templates + PackedMatrix<TStored>.Offset(row, column, length);
}
