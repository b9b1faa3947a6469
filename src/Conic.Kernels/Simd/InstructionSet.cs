namespace Conic.Kernels;

/// <summary>The paths that a kernel can take, narrowest first.</summary>
internal enum InstructionSet
{
    Scalar,
    Vector128,
    Avx2,
    Avx512,
}
