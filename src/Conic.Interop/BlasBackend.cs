namespace Conic;

/// <summary>Which library multiplies segments by templates.</summary>
/// <remarks>Asking for one that is not installed throws <see cref="NotSupportedException"/>.</remarks>
public enum BlasBackend
{
    /// <summary>Conic's choice, which is <see cref="Managed"/>: results do not depend on what is installed.</summary>
    Auto,

    /// <summary>The built-in kernels.</summary>
    Managed,

    /// <summary>Intel oneMKL, from <c>CONIC_MKL_PATH</c> or the system. It keeps a copy of the templates.</summary>
    Mkl,
}
