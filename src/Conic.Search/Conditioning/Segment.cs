using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// One segment of whitened strain, ready to be filtered. Times are seconds from the start of the strain.
/// </summary>
internal sealed class Segment(SegmentLayout layout) : IDisposable
{
    private readonly AlignedBuffer<Complex<float>> _spectrum = new(layout.Length * Whitener.OutputRate / 2 + 1);

    /// <summary>The start of the times that the segment answers for.</summary>
    public long Start { get; set; }

    /// <summary>The seconds from <see cref="Start"/> that hold strain, up to the layout's step.</summary>
    public double Duration { get; set; }

    /// <summary>Whether all the mergers that the segment could find lie in gaps. It then has no spectrum.</summary>
    public bool IsBlank { get; set; }

    /// <summary>The gates among the times that the segment answers for.</summary>
    public List<Gate> Gates { get; } = new(64);

    /// <summary>The spectrum, times the whitened amplitude that all references share.</summary>
    public Span<Complex<float>> Spectrum => _spectrum.Span;

    public void Dispose() => _spectrum.Dispose();
}
