using System.Numerics;
using Conic.Kernels;

namespace Conic.Interop;

/// <summary>
/// A batch on a native library, which only ever sees two separate arrays that start on cache lines. Other spans go
/// through a copy, so the result's bits do not depend on where they lie.
/// </summary>
internal abstract unsafe class NativeFftBatch<T>(FftShape shape) : FftBatch<T>(shape)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    protected AlignedBuffer<T> InputCopy { get; } = new(shape.SpectrumScalars);

    protected AlignedBuffer<T> OutputCopy { get; } = new(shape.SpectrumScalars);

    /// <summary>The library's plan for the forward direction.</summary>
    protected PlanHandle? ForwardPlan { get; init; }

    /// <summary>The library's plan for the inverse direction, which may be the same.</summary>
    protected PlanHandle? InversePlan { get; init; }

    public sealed override void Dispose()
    {
        base.Dispose();
        ForwardPlan?.Dispose();
        InversePlan?.Dispose();
        InputCopy.Dispose();
        OutputCopy.Dispose();
    }

    /// <summary>Runs a plan. Only the inverse of a real transform may destroy its input.</summary>
    protected abstract void Execute(nint plan, T* input, T* output, bool inverse);

    protected sealed override void Transform(ReadOnlySpan<T> input, Span<T> output, bool inverse)
    {
        fixed (T* source = input, target = output)
        {
            bool toReal = inverse && Shape.IsReal;
            bool copyInput = toReal || source == target || !IsAligned(source), copyOutput = !IsAligned(target);
            if (copyInput)
                input.CopyTo(InputCopy.Span);
            if (toReal)
                ClearImaginaryEdges(InputCopy.Span);

            ExecuteHeld(copyInput ? InputCopy.Pointer : source, copyOutput ? OutputCopy.Pointer : target, inverse);
            if (copyOutput)
                OutputCopy.Slice(0, output.Length).CopyTo(output);
        }

        GC.KeepAlive(this);
    }

    private static bool IsAligned(T* start) => (nuint)start % NativeBlock.CacheLine == 0;

    /// <summary>A real signal has no imaginary part at zero or Nyquist frequency, and MKL may read both.</summary>
    private void ClearImaginaryEdges(Span<T> spectra)
    {
        for (int step = 2 * Shape.Bins, start = 0; start < spectra.Length; start += step)
        {
            spectra[start + 1] = T.Zero;
            if (int.IsEvenInteger(Shape.Length))
                spectra[start + step - 1] = T.Zero;
        }
    }

    private void ExecuteHeld(T* input, T* output, bool inverse)
    {
        PlanHandle plan = (inverse ? InversePlan : ForwardPlan)!;
        bool held = false;
        plan.DangerousAddRef(ref held);
        try
        {
            Execute(plan.DangerousGetHandle(), input, output, inverse);
        }
        finally
        {
            plan.DangerousRelease();
        }
    }
}
