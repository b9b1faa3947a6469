namespace Conic.Kernels;

/// <summary>
/// Cuts a product into tiles, each a batch of segments by a band of rows, and shares them out among threads. No sum is
/// split, so the results do not depend on the number of threads. Serves one caller at a time, and allocates nothing.
/// </summary>
internal sealed unsafe class TiledProduct : IParallelWork, IDisposable
{
    // Fewer multiply-adds than this are done before another thread could join in.
    private const long LeastSharedWork = 1 << 18;

    private readonly IRowProduct _templates;
    private readonly bool _ownsTemplates;
    private readonly WorkerPool _pool;
    private readonly RankingTile[] _tiles;
    private readonly Lock _turn = new();

    // The call in progress, whose spans are pinned while it runs.
    private float* _segments, _products, _weights;
    private LoudRow* _rankings;
    private double _threshold;
    private int _count, _places, _batches, _bands, _taken, _firstSpoiled;

    /// <summary>Starts the threads.</summary>
    public TiledProduct(IRowProduct templates, int threads, bool ownsTemplates)
    {
        (_templates, _ownsTemplates, _pool) = (templates, ownsTemplates, new WorkerPool(threads));
        _tiles = new RankingTile[threads];

        try
        {
            // With no tiles to take, each worker only makes its scratch.
            _pool.Run(this);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private int Grains => (_templates.Rows - 1) / _templates.RowGrain + 1;

    /// <summary>Writes every product, segment after segment.</summary>
    public void Multiply(ReadOnlySpan<float> segments, Span<float> products)
    {
        Require.Length<float>(products, (long)(segments.Length / _templates.Length) * _templates.Rows);
        fixed (float* results = products)
        {
            _products = results;
            _places = 0;
            Share(segments);
        }
    }

    /// <summary>
    /// Gives each segment its largest weighted products above a threshold, loudest first, with ties going to the lower
    /// row. Places that are left over hold <see cref="LoudRow.None"/>.
    /// </summary>
    /// <returns>The first segment with a product that is not finite, or −1.</returns>
    public int Rank(
        ReadOnlySpan<float> segments, ReadOnlySpan<float> weights, double threshold, int places, Span<LoudRow> rankings)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(places);
        Require.Length(weights, _templates.Rows);
        Require.Length<LoudRow>(rankings, (long)(segments.Length / _templates.Length) * places);
        rankings.Fill(LoudRow.None);
        fixed (float* factors = weights)
        fixed (LoudRow* results = rankings)
        {
            _weights = factors;
            _rankings = results;
            (_threshold, _places, _firstSpoiled) = (threshold, places, int.MaxValue);
            Share(segments);
        }

        return _firstSpoiled == int.MaxValue ? -1 : _firstSpoiled;
    }

    public void Dispose()
    {
        _pool.Dispose();
        if (_ownsTemplates)
            _templates.Dispose();
    }

    void IParallelWork.Run(int worker)
    {
        _ = ProductBlocks<float>.Scratch;
        RankingTile scratch = _tiles[worker] ??= new RankingTile(Math.Min(_templates.Rows, ProductBlocks<float>.Rows));
        int length = _templates.Length, allRows = _templates.Rows;
        for (int tile; (tile = Interlocked.Increment(ref _taken) - 1) < _batches * _bands;)
        {
            (int batch, int band) = Math.DivRem(tile, _bands);
            int first = BatchStart(batch), count = BatchStart(batch + 1) - first, firstRow = BandStart(band);
            var rows = new RowRange(firstRow, BandStart(band + 1) - firstRow);
            var segments = new ReadOnlySpan<float>(_segments + first * length, count * length);
            if (_places == 0)
            {
                var products = new Span<float>(_products + first * allRows, count * allRows);
                _templates.Multiply(rows, segments, products[firstRow..], allRows);
                continue;
            }

            _templates.Multiply(rows, segments, scratch.Products, rows.Count);
            for (int index = 0; index < count; index++)
                RankSegment(first + index, firstRow, scratch.Products.AsSpan(index * rows.Count, rows.Count), scratch);
        }
    }

    private void Share(ReadOnlySpan<float> segments)
    {
        _count = segments.Length / _templates.Length;
        Require.Length(segments, _count * _templates.Length);
        if (_count == 0)
            return;

        // Only the bands depend on the threads, because a BLAS may round differently in another batch.
        int threads = (long)segments.Length * _templates.Rows < LeastSharedWork ? 1 : _pool.Threads;
        _batches = (_count - 1) / ProductBlocks<float>.Segments + 1;
        _bands = (_templates.Rows - 1) / ProductBlocks<float>.Rows + 1;
        while (_bands < Grains && _batches * _bands % threads != 0 && _batches * _bands < 8 * threads)
            _bands++;

        _taken = 0;
        fixed (float* samples = segments)
        {
            _segments = samples;
            if (threads == 1)
                ((IParallelWork)this).Run(0);
            else
                _pool.Run(this);
        }
    }

    private void RankSegment(int segment, int firstRow, Span<float> products, RankingTile scratch)
    {
        float largest = RankingTile.Weigh(products, new ReadOnlySpan<float>(_weights + firstRow, products.Length));
        if (largest > _threshold)
        {
            var ranking = new Span<LoudRow>(_rankings + segment * _places, _places);
            scratch.Rank(products, firstRow, _threshold, ranking, _turn);
        }
        else if (float.IsNaN(largest))
        {
            lock (_turn)
                _firstSpoiled = Math.Min(_firstSpoiled, segment);
        }
    }

    private int BatchStart(int batch) => (int)((long)_count * batch / _batches);

    private int BandStart(int band) =>
        (int)Math.Min((long)Grains * band / _bands * _templates.RowGrain, _templates.Rows);
}
