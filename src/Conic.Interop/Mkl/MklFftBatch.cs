using System.Numerics;

namespace Conic.Interop;

/// <summary>A batch of transforms on MKL.</summary>
internal sealed unsafe class MklFftBatch<T> : NativeFftBatch<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly MklDfti _dfti = MklLibrary.Found.Require().Dfti;

    public MklFftBatch(FftShape shape)
        : base(shape)
    {
        bool isSingle = typeof(T) == typeof(float);
        ForwardPlan = _dfti.Plan(shape, isSingle, inverse: false);
        InversePlan = shape.IsReal ? _dfti.Plan(shape, isSingle, inverse: true) : ForwardPlan;
    }

    protected override void Execute(nint plan, T* input, T* output, bool inverse) =>
        _dfti.Compute(plan, input, output, inverse);
}
