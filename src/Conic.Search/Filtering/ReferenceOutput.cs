using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// One segment filtered by a family's reference, which takes the long chirp out of any signal of that family.
/// Sample 0 is at the start of the times that the segment answers for. Serves one thread at a time.
/// </summary>
internal sealed class ReferenceOutput : IDisposable
{
    private readonly WindowGrid _grid;
    private readonly SegmentLayout _layout;
    private readonly FftPlan<float> _segmentFft, _blockFft;
    private readonly AlignedBuffer<Complex<float>> _product, _series, _block;
    private readonly FrequencyGrid _nodes;
    private readonly double[] _phase;
    private readonly int _firstBin;

    // For each batch, how many of its lowest bins are set.
    private readonly int[] _binsReady;

    public ReferenceOutput(WindowGrid grid, SegmentLayout layout, FftPlanner fft = default)
    {
        (_grid, _layout) = (grid, layout);
        int length = layout.Length * grid.Rate;
        _segmentFft = fft.Complex<float>(length);
        _blockFft = fft.Complex<float>(grid.BlockBins);
        _product = new(length);
        _block = new(grid.BlockBins);

        // The first and last blocks and windows reach into a margin of zeros.
        _series = new(grid.Bins + length + grid.BlockBins);
        Blocks = new LaneSpectra((layout.Step * grid.Rate + grid.BlockStep - 1) / grid.BlockStep, grid.BlockBins);
        _binsReady = new int[Blocks.Batches];

        _firstBin = (int)(grid.Power.LowFrequency * layout.Length) / Chirp.NodeSpacing * Chirp.NodeSpacing;
        _phase = new double[Chirp.NodeCount(length - _firstBin)];
        _nodes = FrequencyGrid.Uniform(
            (double)(_firstBin - Chirp.NodeSpacing) / layout.Length, (double)Chirp.NodeSpacing / layout.Length,
                _phase.Length);
    }

    /// <summary>
    /// The spectra of overlapping blocks of the output, as far as <see cref="Prepare"/> has set them.
    /// </summary>
    public LaneSpectra Blocks { get; }

    /// <summary>The samples that the segment answers for.</summary>
    public int Samples { get; private set; }

    /// <summary>The samples from one batch of blocks to the next.</summary>
    public int BatchStep => LaneSpectra.Lanes * _grid.BlockStep;

    /// <summary>The batches that cover <see cref="Samples"/>.</summary>
    public int Batches => (Samples + BatchStep - 1) / BatchStep;

    public void Filter(Segment segment, in Template reference, double topFrequency)
    {
        // The reference goes on for a few bins more, so that each member's end is the member's own.
        Span<Complex<float>> product = _product.Span;
        int wanted = (int)((topFrequency + 8 * _grid.Spacing) * _layout.Length) / Chirp.NodeSpacing * Chirp.NodeSpacing;
        int end = Math.Min(wanted, product.Length);

        TaylorF2.Phase(reference, _nodes, _phase);
        Chirp.Multiply(segment.Spectrum[_firstBin..end], _phase.AsSpan(0, Chirp.NodeCount(end - _firstBin)),
            product[_firstBin..end]);
        product[end..].Clear();
        _segmentFft.Inverse(product, _series.Slice(_grid.Bins, product.Length));

        Samples = (int)Math.Ceiling(segment.Duration * _grid.Rate);
        Array.Clear(_binsReady);
    }

    /// <summary>Sets at least the lowest <paramref name="bins"/> of each block of a batch.</summary>
    public void Prepare(int batch, int bins)
    {
        if (_binsReady[batch] >= bins)
            return;

        Span<Complex<float>> spectrum = _block.Span;
        for (int block = batch * LaneSpectra.Lanes; block < (batch + 1) * LaneSpectra.Lanes; block++)
        {
            int start = block * _grid.BlockStep;
            if (start < Samples)
                _blockFft.Forward(From(start - _grid.Bins / 2, _grid.BlockBins), spectrum);
            else
                spectrum.Clear();
            Blocks.Set(block, spectrum[..bins]);
        }

        _binsReady[batch] = bins;
    }

    /// <summary>The window of samples about <paramref name="centre"/>.</summary>
    public ReadOnlySpan<Complex<float>> Window(int centre) => From(centre - _grid.Bins / 2, _grid.Bins);

    public void Dispose()
    {
        _segmentFft.Dispose();
        _blockFft.Dispose();
        _product.Dispose();
        _series.Dispose();
        _block.Dispose();
        Blocks.Dispose();
    }

    private Span<Complex<float>> From(int sample, int length) =>
        _series.Slice(_grid.Bins + _layout.Lead * _grid.Rate + sample, length);
}
