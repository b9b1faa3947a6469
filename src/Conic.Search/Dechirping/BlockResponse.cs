using System.Numerics.Tensors;
using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Interpolates a filter from a window's bins to a block's, exactly. Serves one thread at a time.</summary>
internal sealed class BlockResponse(int windowBins, FftPlanner fft = default) : IDisposable
{
    private readonly FftPlan<float> _window = fft.Complex<float>(windowBins);
    private readonly FftPlan<float> _block = fft.Complex<float>(WindowGrid.WindowsPerBlock * windowBins);
    private readonly Complex<float>[] _taps = new Complex<float>[WindowGrid.WindowsPerBlock * windowBins];

    /// <summary>The response with which a block's unnormalised transforms give <paramref name="scale"/>·z.</summary>
    public void Interpolate(ReadOnlySpan<Complex<float>> ratio, float scale, Span<Complex<float>> response)
    {
        int half = windowBins / 2;
        Span<Complex<float>> window = _taps.AsSpan(0, windowBins);
        _window.Inverse(ratio, window);
        Span<float> parts = ComplexSpan.Parts(window);
        TensorPrimitives.Multiply(parts, scale / windowBins / _taps.Length, parts);

        window[half..].CopyTo(_taps.AsSpan(^half));
        window[half..].Clear();
        _block.Forward(_taps, response);
    }

    public void Dispose()
    {
        _window.Dispose();
        _block.Dispose();
    }
}
