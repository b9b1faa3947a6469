using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Conic.Kernels;

/// <summary>The instruction set that the kernels use in this process.</summary>
internal static class Isa
{
    /// <summary>A constant to the compiler, which drops the other paths.</summary>
    public static InstructionSet Current
    {
        // Not Vector512.IsHardwareAccelerated: that is false on Skylake-X, where wide FMA still pays.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Avx512F.IsSupported ? InstructionSet.Avx512
            : Avx2.IsSupported && Fma.IsSupported ? InstructionSet.Avx2
            : Vector128.IsHardwareAccelerated ? InstructionSet.Vector128
            : InstructionSet.Scalar;
    }

    /// <summary>One of avx512, avx2, vector128 and scalar.</summary>
    public static string Name => Current switch
    {
        InstructionSet.Avx512 => "avx512",
        InstructionSet.Avx2 => "avx2",
        InstructionSet.Vector128 => "vector128",
        _ => "scalar",
    };
}
