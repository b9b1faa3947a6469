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
    private const int BytesAhead = 2048;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector, T>
    {
        // Four chains hide the latency of a multiply-add. Past the last row they repeat the last vector.
        int width = TVector.Count, last = (rows - 1) / width * width;
        for (int row = 0; row < rows; row += 4 * width)
        {
            TStored* p = At(row), q = At(Math.Min(row + width, last));
            TStored* r = At(Math.Min(row + 2 * width, last)), s = At(Math.Min(row + 3 * width, last));
            TVector totalP = default, totalQ = default, totalR = default, totalS = default;
            nint at = 0;
            for (T* x = segment, end = x + length; x < end;)
            {
                TVector a = default, b = default, c = default, d = default;
                for (T* stop = x + Math.Min(end - x, ProductBlocks<T>.Columns); x < stop; x++, at += PanelRows)
                {
                    var sample = TVector.Broadcast(*x);
                    a = TVector.MultiplyAdd(Read<TVector>(p + at), sample, a);
                    b = TVector.MultiplyAdd(Read<TVector>(q + at), sample, b);
                    c = TVector.MultiplyAdd(Read<TVector>(r + at), sample, c);
                    d = TVector.MultiplyAdd(Read<TVector>(s + at), sample, d);
                }

                totalP += a;
                totalQ += b;
                totalR += c;
                totalS += d;
            }

            Write(totalP, row);
            Write(totalQ, row + width);
            Write(totalR, row + 2 * width);
            Write(totalS, row + 3 * width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Read<TVector>(TStored* source)
        where TVector : unmanaged, ISimd<TVector, T>
    {
        Prefetch.Far((byte*)source + BytesAhead);
        return ProductTile<TVector, TStored, T>.Load(source);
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
}
