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
    private readonly AlignedBuffer<Complex<float>> _product, _series;
    private readonly FrequencyGrid _nodes;
    private readonly double[] _phase;
    private readonly int _firstBin;

    private (int Batch, int Bins) _loaded;

    public ReferenceOutput(WindowGrid grid, SegmentLayout layout, FftPlanner fft)
    {
        (_grid, _layout) = (grid, layout);
        int length = layout.Length * grid.Rate;
        _segmentFft = fft.Complex<float>(length);
        _blockFft = fft.Complex<float>(grid.BlockBins);
        _product = new(length);

        // The first and last blocks and windows reach into a margin of zeros.
        _series = new(grid.BlockBins + length + grid.BlockBins);
        Blocks = new LaneSpectra(grid.BlockBins);

        _firstBin = (int)(grid.Power.LowFrequency * layout.Length) / Chirp.NodeSpacing * Chirp.NodeSpacing;
        _phase = new double[Chirp.NodeCount(length - _firstBin)];
        double spacing = (double)Chirp.NodeSpacing / layout.Length;
        _nodes = FrequencyGrid.Uniform((double)_firstBin / layout.Length - spacing, spacing, _phase.Length);
    }

    /// <summary>The spectra of overlapping blocks of the output, for the batch that was last loaded.</summary>
    public LaneSpectra Blocks { get; }

    /// <summary>The time of sample 0, in seconds from the start of the strain.</summary>
    public long Start { get; private set; }

    /// <summary>The samples that the segment answers for.</summary>
    public int Samples { get; private set; }

    /// <summary>The samples from one batch of blocks to the next.</summary>
    public int BatchStep => LaneSpectra.Lanes * _grid.BlockStep;

    /// <summary>The batches that cover <see cref="Samples"/>.</summary>
    public int Batches => (Samples + BatchStep - 1) / BatchStep;

    public void Filter(Segment segment, Waveform reference, double topFrequency)
    {
        // The reference goes on for a few bins more, so that each member's end is the member's own.
        Span<Complex<float>> product = _product.Span;
        int wanted = (int)((topFrequency + 8 * _grid.Spacing) * _layout.Length) / Chirp.NodeSpacing * Chirp.NodeSpacing;
        int end = Math.Min(wanted, product.Length);

        Span<double> phase = _phase.AsSpan(0, Chirp.NodeCount(end - _firstBin));
        reference.Phase(_nodes, phase);
        Chirp.Multiply(segment.Spectrum[_firstBin..end], phase, product[_firstBin..end]);
        product[end..].Clear();
        _segmentFft.Inverse(product, _series.Slice(_grid.BlockBins, product.Length));

        Samples = (int)Math.Ceiling(segment.Duration * _grid.Rate);
        (Start, _loaded) = (segment.Start, default);
    }

    /// <summary>Sets at least the lowest <paramref name="bins"/> of each block of a batch.</summary>
    public void Load(int batch, int bins)
    {
        if (_loaded.Batch == batch && _loaded.Bins >= bins)
            return;

        for (int lane = 0, start = batch * BatchStep; lane < LaneSpectra.Lanes; lane++, start += _grid.BlockStep)
        {
            if (start < Samples)
                _blockFft.Forward(From(start - _grid.Bins / 2, _grid.BlockBins), Blocks.Row(lane));
            else
                Blocks.Row(lane).Clear();
        }

        Blocks.Interleave(bins);
        _loaded = (batch, bins);
    }

    /// <summary>Copies the samples about <paramref name="centre"/>, rotated so that it is time zero.</summary>
    public void Around(int centre, Span<Complex<float>> samples)
    {
        int half = samples.Length / 2;
        From(centre, half).CopyTo(samples);
        From(centre - half, half).CopyTo(samples[half..]);
    }

    public void Dispose()
    {
        _segmentFft.Dispose();
        _blockFft.Dispose();
        _product.Dispose();
        _series.Dispose();
        Blocks.Dispose();
    }

    private Span<Complex<float>> From(int sample, int length) =>
        _series.Slice(_grid.BlockBins + _layout.Lead * _grid.Rate + sample, length);
}
