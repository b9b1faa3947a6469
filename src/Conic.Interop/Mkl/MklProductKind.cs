namespace Conic.Interop;

/// <summary>Which of MKL's routines an <see cref="MklProduct"/> calls.</summary>
internal enum MklProductKind
{
    /// <summary><c>sgemm</c>, or <c>sgemv</c> for one segment.</summary>
    Gemm,

    /// <summary><c>cblas_sgemm_compute</c>, on templates that were packed once.</summary>
    PackedGemm,
}
