namespace Conic;

/// <summary>Which library computes Fourier transforms.</summary>
/// <remarks>Asking for one that is not installed throws <see cref="NotSupportedException"/>.</remarks>
public enum FftBackend
{
    /// <summary>Conic's choice, which is <see cref="Managed"/>: results do not depend on what is installed.</summary>
    Auto,

    /// <summary>The built-in transforms.</summary>
    Managed,

    /// <summary>FFTW 3, from <c>CONIC_FFTW_PATH</c> or the system.</summary>
    Fftw,

    /// <summary>Intel oneMKL, from <c>CONIC_MKL_PATH</c> or the system.</summary>
    Mkl,
}
