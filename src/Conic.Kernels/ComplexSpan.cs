using System.Runtime.InteropServices;

namespace Conic.Kernels;

/// <summary>Complex numbers seen as their interleaved parts, for the real kernels.</summary>
internal static class ComplexSpan
{
    public static Span<float> Parts(Span<Complex<float>> values) => MemoryMarshal.Cast<Complex<float>, float>(values);
}
