using System.Numerics;
using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic.Interop;

/// <summary>A batch on the built-in transforms, taken one after another.</summary>
internal sealed class ManagedFftBatch<T>(FftShape shape) : FftBatch<T>(shape)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly FftPlan<T>? _complex = shape.IsReal ? null : FftPlan<T>.Create(shape.Length);
    private readonly RealFftPlan<T>? _real = shape.IsReal ? RealFftPlan<T>.Create(shape.Length) : null;

    public override void Dispose()
    {
        base.Dispose();
        _complex?.Dispose();
        _real?.Dispose();
    }

    protected override void Transform(ReadOnlySpan<T> input, Span<T> output, bool inverse)
    {
        int inputStep = input.Length / Shape.Count, outputStep = output.Length / Shape.Count;
        for (int i = 0; i < Shape.Count; i++)
            TransformOne(input.Slice(i * inputStep, inputStep), output.Slice(i * outputStep, outputStep), inverse);
    }

    private void TransformOne(ReadOnlySpan<T> input, Span<T> output, bool inverse)
    {
        var complexInput = MemoryMarshal.Cast<T, Complex<T>>(input);
        var complexOutput = MemoryMarshal.Cast<T, Complex<T>>(output);
        if (inverse)
        {
            _complex?.Inverse(complexInput, complexOutput);
            _real?.Inverse(complexInput, output);
        }
        else
        {
            _complex?.Forward(complexInput, complexOutput);
            _real?.Forward(input, complexOutput);
        }
    }
}
