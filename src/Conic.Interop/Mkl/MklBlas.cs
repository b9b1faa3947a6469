namespace Conic.Interop;

/// <summary>
/// MKL's products of segments with templates, each <c>length</c> long and one to a row. One segment's products start
/// <c>stride</c> after those of the last. Nothing is checked here.
/// </summary>
internal sealed unsafe class MklBlas(LoadedLibrary library)
{
    private const long RowMajor = 101, AsIs = 111, Transposed = 112, Packed = 151, SecondFactor = 162;

    // Fortran's names, because not every build that holds MKL exports C's.
    private readonly void* _gemm = library.Export("sgemm_"), _gemv = library.Export("sgemv_");
    private readonly void* _packedSize = library.Export("cblas_sgemm_pack_get_size");
    private readonly void* _pack = library.Export("cblas_sgemm_pack"), _compute = library.Export("cblas_sgemm_compute");
    private readonly void* _setThreads = library.Export("MKL_Set_Num_Threads_Local");

    /// <summary>Sets how many threads this thread's calls may use, and returns the setting that it replaces.</summary>
    public int ExchangeThreads(int threads) => ((delegate* unmanaged<int, int>)_setThreads)(threads);

    public void Multiply(
        float* templates, long rows, long length, float* segments, long count, float* products, long stride)
    {
        // Fortran sees each matrix as its transpose.
        byte transposed = (byte)'T', asIs = (byte)'N';
        float one = 1, zero = 0;
        long step = 1;
        if (count == 1)
        {
            var gemv = (delegate* unmanaged<
                byte*, long*, long*, float*, float*, long*, float*, long*, float*, float*, long*, void>)_gemv;
            gemv(&transposed, &length, &rows, &one, templates, &length, segments, &step, &zero, products, &step);
            return;
        }

        var gemm = (delegate* unmanaged<
            byte*, byte*, long*, long*, long*, float*, float*, long*, float*, long*, float*, float*, long*, void>)_gemm;
        gemm(
            &transposed, &asIs, &rows, &count, &length, &one, templates, &length, segments, &length, &zero, products,
            &stride);
    }

    /// <summary>The floats that <see cref="Pack"/> needs room for.</summary>
    public long PackedLength(long rows, long length, long count) =>
        ((delegate* unmanaged<long, long, long, long, long>)_packedSize)(SecondFactor, count, rows, length)
        / sizeof(float) + 1;

    /// <summary>Puts templates in MKL's own layout, tuned for <paramref name="count"/> segments.</summary>
    public void Pack(float* templates, long rows, long length, long count, float* packed)
    {
        var pack = (delegate* unmanaged<long, long, long, long, long, long, float, float*, long, float*, void>)_pack;
        pack(RowMajor, SecondFactor, Transposed, count, rows, length, 1, templates, length, packed);
    }

    public void MultiplyPacked(
        float* packed, long rows, long length, float* segments, long count, float* products, long stride)
    {
        var compute = (delegate* unmanaged<
            long, long, long, long, long, long, float*, long, float*, long, float, float*, long, void>)_compute;
        compute(RowMajor, AsIs, Packed, count, rows, length, segments, length, packed, length, 0, products, stride);
    }
}
