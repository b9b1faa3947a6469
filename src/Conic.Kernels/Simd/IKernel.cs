using System.Numerics;

namespace Conic.Kernels;

/// <summary>
/// A loop written once over the vector width: a struct that holds its arguments and results, for
/// <see cref="Simd{T}.Run"/>. Mark the loop AggressiveOptimization, so that its first call is already at full speed.
/// </summary>
internal interface IKernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector, T>;
}
