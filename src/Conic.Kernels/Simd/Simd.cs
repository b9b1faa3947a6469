using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>The one place where a vector width is chosen.</summary>
internal static class Simd<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The number of lanes in the vectors that <see cref="Run"/> uses.</summary>
    public static int Count
    {
        get
        {
            var probe = default(LaneCount);
            Run(ref probe);
            return probe.Value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TKernel>(ref TKernel kernel)
        where TKernel : struct, IKernel<T>, allows ref struct
    {
        if (Isa.Current == InstructionSet.Avx512)
            kernel.Run<Simd512<T>>();
        else if (Isa.Current == InstructionSet.Avx2)
            kernel.Run<Simd256<T>>();
        else if (Isa.Current == InstructionSet.Vector128)
            kernel.Run<Simd128<T>>();
        else
            kernel.Run<ScalarPair<T>>();
    }

    private struct LaneCount : IKernel<T>
    {
        public int Value;

        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T> => Value = TVector.Count;
    }
}
