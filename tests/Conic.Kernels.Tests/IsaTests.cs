using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Conic.Kernels.Tests;

public class IsaTests
{
    [Fact]
    public void TheKernelsTakeTheExpectedPath()
    {
        (string Name, bool Supported, int Floats)[] paths =
        [
            ("avx512", Avx512F.IsSupported, 16),
            ("avx2", Avx2.IsSupported && Fma.IsSupported, 8),
            ("vector128", Vector128.IsHardwareAccelerated, 4),
            ("scalar", true, 2),
        ];
        string expected = Environment.GetEnvironmentVariable("CONIC_EXPECTED_ISA") is { Length: > 0 } name
            ? name
            : paths.First(path => path.Supported).Name;

        Assert.Equal(expected, Isa.Name);
        Assert.Equal(paths.Single(path => path.Name == expected).Floats, Simd<float>.Count);
    }
}
