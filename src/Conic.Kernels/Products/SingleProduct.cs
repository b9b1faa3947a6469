using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// The product of one segment, which is bound by memory: it reads the panels from end to end, and needs no scratch.
/// It adds in the order of <see cref="BlockedProduct{TStored, T}"/>, and so gives the same bits.
/// </summary>
internal readonly unsafe struct SingleProduct<TStored, T>(
    TStored* templates, int rows, int length, T* segment, T* products) : IKernel<T>
    where TStored : unmanaged
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int PanelRows = PackedMatrix<T>.PanelRows;

    // The processor's own prefetcher stops at the end of each small page, and a mapped file has no others.
    // Far ahead suits Zen 5, which has AVX-512, but costs Zen 3 a fifth of its speed.
    private const int BytesFar = 2048, BytesNear = 512;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector, T>
    {
        // Four streams keep the memory busy. Past the last row they repeat the last one.
        int step = Math.Min(2 * TVector.Count, PanelRows), last = (rows - 1) / step * step;
        for (int row = 0; row < rows; row += 4 * step)
        {
            TStored* p = At(row), q = At(Math.Min(row + step, last));
            TStored* r = At(Math.Min(row + 2 * step, last)), s = At(Math.Min(row + 3 * step, last));
            Sums<TVector> totalP = default, totalQ = default, totalR = default, totalS = default;
            nint at = 0;
            for (T* x = segment, end = x + length; x < end;)
            {
                Sums<TVector> a = default, b = default, c = default, d = default;
                for (T* stop = x + Math.Min(end - x, ProductBlocks<T>.Columns); x < stop; x++, at += PanelRows)
                {
                    var sample = TVector.Broadcast(*x);
                    a.AddColumn(p + at, sample);
                    b.AddColumn(q + at, sample);
                    c.AddColumn(r + at, sample);
                    d.AddColumn(s + at, sample);
                }

                totalP.Add(a);
                totalQ.Add(b);
                totalR.Add(c);
                totalS.Add(d);
            }

            Write(totalP, row);
            Write(totalQ, row + step);
            Write(totalR, row + 2 * step);
            Write(totalS, row + 3 * step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write<TVector>(Sums<TVector> sums, int row)
        where TVector : unmanaged, ISimd<TVector, T>
    {
        Write(sums.Lower, row);
        if (TVector.Count < PanelRows)
            Write(sums.Upper, row + TVector.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write<TVector>(TVector sums, int row)
        where TVector : unmanaged, ISimd<TVector, T>
    {
        if (row <= rows - TVector.Count)
        {
            sums.Store(products + row);
        }
        else if (row < rows)
        {
            TVector lanes = sums;
            new Span<T>(&lanes, rows - row).CopyTo(new Span<T>(products + row, rows - row));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TStored* At(int row) => templates + PackedMatrix<TStored>.Offset(row, 0, length);

    /// <summary>The sums of one stream: two vectors of rows, or one where that is a whole panel.</summary>
    private struct Sums<TVector>
        where TVector : unmanaged, ISimd<TVector, T>
    {
        public TVector Lower, Upper;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddColumn(TStored* column, TVector sample)
        {
            if (sizeof(TVector) == 64)
                Prefetch.Far((byte*)column + BytesFar);
            else
                Prefetch.Near((byte*)column + BytesNear);
            TVector.AddProduct(ref Lower, ProductTile<TVector, TStored, T>.Load(column), sample);
            if (TVector.Count < PanelRows)
                TVector.AddProduct(ref Upper, ProductTile<TVector, TStored, T>.Load(column + TVector.Count), sample);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Sums<TVector> block)
        {
            Lower += block.Lower;
            Upper += block.Upper;
        }
    }
}
