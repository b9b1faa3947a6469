using Conic.Kernels;

namespace Conic.Interop;

/// <summary>The inner product of every segment with every template, on MKL and its own copy of the templates.</summary>
/// <remarks>
/// Calls run on the caller's thread alone, may run concurrently, and allocate nothing. Unlike those of
/// <see cref="BatchProduct"/>, the last bits can depend on the batch and its alignment.
/// </remarks>
internal sealed unsafe class MklProduct : IDisposable
{
    /// <summary>Templates go to MKL in slabs of this many elements, which keeps its indices within 32 bits.</summary>
    public const int SlabElements = 1 << 26;

    // Packing asks for a segment count, but its result serves any.
    private const int TypicalSegments = 48;

    private readonly MklBlas _blas = MklLibrary.Found.Require().Blas;
    private readonly AlignedBuffer<float>[] _slabs;
    private readonly MklProductKind _kind;
    private readonly int _slabRows;

    /// <summary>Copies the templates from <paramref name="getRow"/>, which fills a span with one row.</summary>
    /// <exception cref="NotSupportedException">MKL was not found.</exception>
    public MklProduct(
        int rows, int length, Action<int, Span<float>> getRow, MklProductKind kind, int slabElements = SlabElements)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        (Rows, Length, _kind) = (rows, length, kind);
        _slabRows = Math.Max(slabElements / length, 1);
        _slabs = new AlignedBuffer<float>[(rows - 1) / _slabRows + 1];
        for (int slab = 0; slab < _slabs.Length; slab++)
        {
            var plain = new AlignedBuffer<float>((long)RowsOf(slab) * length);
            for (int row = 0; row < RowsOf(slab); row++)
                getRow(slab * _slabRows + row, plain.Slice((long)row * length, length));
            _slabs[slab] = kind == MklProductKind.PackedGemm ? PackAndFree(plain, RowsOf(slab)) : plain;
        }
    }

    public int Rows { get; }

    /// <summary>The number of elements in a template or a segment.</summary>
    public int Length { get; }

    /// <summary>products[s·Rows + m] = Σⱼ segments[s·Length + j]·templates[m, j].</summary>
    public void Multiply(ReadOnlySpan<float> segments, Span<float> products)
    {
        int count = products.Length / Rows;
        Require.Length<float>(products, count * Rows);
        Require.Length(segments, (long)count * Length);
        if (segments.Overlaps(products))
            throw new ArgumentException("The products must not overlap the segments.", nameof(products));

        using var limit = new OneThread(_blas);
        fixed (float* samples = segments, results = products)
        {
            for (int slab = 0; slab < _slabs.Length && count > 0; slab++)
            {
                float* templates = _slabs[slab].Pointer, target = results + slab * _slabRows;
                if (_kind == MklProductKind.PackedGemm)
                    _blas.MultiplyPacked(templates, RowsOf(slab), Length, samples, count, target, Rows);
                else
                    _blas.Multiply(templates, RowsOf(slab), Length, samples, count, target, Rows);
            }
        }

        GC.KeepAlive(this);
    }

    public void Dispose() => Array.ForEach(_slabs, slab => slab.Dispose());

    private int RowsOf(int slab) => Math.Min(Rows - slab * _slabRows, _slabRows);

    private AlignedBuffer<float> PackAndFree(AlignedBuffer<float> plain, int rows)
    {
        using var limit = new OneThread(_blas);
        using (plain)
        {
            var packed = new AlignedBuffer<float>(_blas.PackedLength(rows, Length, TypicalSegments));
            _blas.Pack(plain.Pointer, rows, Length, TypicalSegments, packed.Pointer);
            return packed;
        }
    }

    /// <summary>Keeps MKL on the caller's thread, and then gives a host program its own setting back.</summary>
    private readonly struct OneThread(MklBlas blas) : IDisposable
    {
        private readonly int _former = blas.ExchangeThreads(1);

        public void Dispose() => blas.ExchangeThreads(_former);
    }
}
