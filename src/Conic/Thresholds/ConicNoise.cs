namespace Conic;

/// <summary>Draws the statistics X_m of unit white noise, with the correlations of a real bank.</summary>
/// <remarks>
/// Orthogonal conic templates need only independent numbers. Others are replaced, where that is cheaper, by the rows
/// of a factor of their Gram matrix, which have the same inner products and are only as long as its rank.
/// </remarks>
internal sealed class ConicNoise : IDisposable
{
    private const int MostFactoredGroups = 2048;
    private const int MostBufferedValues = 1 << 22;

    // The share of a statistic's variance that is lost in the rounding of the Gram matrix.
    private const double Rounding = 2e-6;

    private readonly ConicBank? _mixer, _factor;
    private readonly float[] _scales;
    private readonly float[] _segments = [];

    public ConicNoise(ConicBank bank)
    {
        _scales = [.. bank.ConicNorms.ToArray().Select(norm => (float)norm)];
        if (Orthogonality.Holds(bank))
            return;

        if (bank.GroupCount <= Math.Min(MostFactoredGroups, bank.Length))
            _factor = Factor(bank);
        else
            Array.Fill(_scales, 1);
        _mixer = _factor ?? bank;
        _segments = new float[BatchSize(_mixer) * _mixer.Length];
    }

    /// <summary>Roughly the operations of one draw.</summary>
    public double Work => _mixer is null ? 100.0 * _scales.Length : _mixer.Length * (100 + (1.0 * _scales.Length));

    /// <summary>Fills a whole number of rows of M statistics.</summary>
    public void Draw(RandomStream random, Span<float> statistics)
    {
        int groups = _scales.Length;
        if (_mixer is null)
        {
            random.Gaussians(statistics);
        }
        else
        {
            for (int first = 0, size; first * groups < statistics.Length; first += size)
            {
                size = Math.Min(BatchSize(_mixer), (statistics.Length / groups) - first);
                Span<float> segments = _segments.AsSpan(0, size * _mixer.Length);
                random.Gaussians(segments);
                _mixer.Evaluate(segments, statistics[(first * groups)..]);
            }
        }

        for (int start = 0; start < statistics.Length; start += groups)
            Weighting.Apply(_scales, statistics.Slice(start, groups));
    }

    public void Dispose() => _factor?.Dispose();

    private static int BatchSize(ConicBank bank) => Math.Clamp(MostBufferedValues / bank.Length, 1, 128);

    private static ConicBank Factor(ConicBank bank)
    {
        int groups = bank.GroupCount, length = bank.Length, batch = BatchSize(bank);
        float[] conics = new float[batch * length], products = new float[batch * groups];
        List<double[]> gram = [];
        foreach (int[] chunk in Enumerable.Range(0, groups).Chunk(batch))
        {
            for (int row = 0; row < chunk.Length; row++)
                bank.CopyConicTemplate(chunk[row], conics.AsSpan(row * length, length));
            bank.Evaluate(conics.AsSpan(0, chunk.Length * length), products);
            gram.AddRange(products.Chunk(groups).Take(chunk.Length).Select(row => Array.ConvertAll(row, x => 1.0 * x)));
        }

        var factor = new PivotedCholesky([.. gram], Rounding);
        double[] rows = [.. Enumerable.Range(0, groups).SelectMany(group => factor.Row(group).ToArray())];
        return ConicBank.Build(rows, factor.Rank, Scheme.Partition(groups, 1));
    }
}
