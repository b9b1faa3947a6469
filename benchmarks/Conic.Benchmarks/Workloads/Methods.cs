namespace Conic.Benchmarks;

/// <summary>The names of those who do the work, as the report prints them.</summary>
internal static class Methods
{
    public const string Conic = "Conic";
    public const string Conic16Bit = "Conic, 16-bit";
    public const string ConicTwoThreads = "Conic, 2 threads";
    public const string OpenBlas = "OpenBLAS";
    public const string Mkl = "MKL";
    public const string MklPacked = "MKL, packed";
    public const string Fftw = "FFTW";
    public const string Tensors = "TensorPrimitives";
    public const string TensorsByTemplate = "TensorPrimitives, template by template";
    public const string FmaPeak = "FMA peak";

    public static readonly string[] Blas = [OpenBlas, Mkl, MklPacked];
}
