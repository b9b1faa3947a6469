using System.Numerics;

namespace Conic.Interop;

/// <summary>A batch of transforms on FFTW.</summary>
internal sealed unsafe class FftwBatch<T> : NativeFftBatch<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const uint Measure = 0, Estimate = 64;

    private readonly FftwLibrary _fftw =
        (typeof(T) == typeof(float) ? FftwLibrary.Single : FftwLibrary.Double).Require();

    public FftwBatch(FftShape shape, bool measure)
        : base(shape)
    {
        ForwardPlan = Plan(inverse: false, measure ? Measure : Estimate);
        InversePlan = Plan(inverse: true, measure ? Measure : Estimate);
    }

    protected override void Execute(nint plan, T* input, T* output, bool inverse)
    {
        var execute = !Shape.IsReal ? _fftw.ExecuteComplex : inverse ? _fftw.ExecuteToReal : _fftw.ExecuteFromReal;
        execute(plan, input, output);
    }

    private PlanHandle Plan(bool inverse, uint flags)
    {
        int length = Shape.Length, count = Shape.Count, bins = Shape.Bins, sign = inverse ? 1 : -1;
        T* input = InputCopy.Pointer, output = OutputCopy.Pointer;
        nint plan;
        lock (FftwLibrary.Planner)
        {
            plan = !Shape.IsReal
                ? _fftw.PlanComplex(1, &length, count, input, null, 1, length, output, null, 1, length, sign, flags)
                : inverse
                    ? _fftw.PlanToReal(1, &length, count, input, null, 1, bins, output, null, 1, length, flags)
                    : _fftw.PlanFromReal(1, &length, count, input, null, 1, length, output, null, 1, bins, flags);
        }

        return plan != 0
            ? new PlanHandle(plan, Destroy)
            : throw new NotSupportedException($"FFTW cannot plan {count} transforms of length {length}.");
    }

    private void Destroy(nint plan)
    {
        lock (FftwLibrary.Planner)
            _fftw.DestroyPlan(plan);
    }
}
