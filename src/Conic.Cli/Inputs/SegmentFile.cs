using System.Numerics.Tensors;
using Conic.Formats.Npy;

namespace Conic.Cli;

/// <summary>A <c>.npy</c> file of segments that fit a bank, read in batches of bounded size.</summary>
internal sealed class SegmentFile : IDisposable
{
    private const int MostBatchValues = 1 << 24;
    private const int MostBatchSegments = 240;

    private readonly NoiseWhitener? _whitener;
    private readonly NpyReader _reader;

    public SegmentFile(string path, ConicBank bank, string bankPath, NoiseWhitener? whitener)
    {
        (Path, _whitener, _reader) = (path, whitener, NpyReader.Open(path));
        if (_reader.RowLength != bank.Length)
        {
            _reader.Dispose();
            string hint = _reader.RowCount == bank.Length ? "Is the array transposed?" : "Cut segments of that length.";
            throw new InvalidDataException(
                $"{path}: the rows have length {_reader.RowLength}, but the templates of {bankPath} have length "
                + $"{bank.Length}. {hint}");
        }

        int rowsThatFit = MostBatchValues / Math.Max(bank.Length, bank.GroupCount);
        BatchSize = (int)Math.Clamp(Math.Min(rowsThatFit, Count), 1, MostBatchSegments);
    }

    public string Path { get; }

    public long Count => _reader.RowCount;

    /// <summary>The most segments that one batch holds.</summary>
    public int BatchSize { get; }

    /// <summary>Passes each batch to <paramref name="process"/>, with the number of its first row.</summary>
    public void ForEachBatch(IProgress<double>? progress, Action<ReadOnlySpan<float>, long> process) =>
        Blame.On(Path, () =>
        {
            float[] batch = new float[BatchSize * _reader.RowLength];
            double[] raw = _whitener is null ? [] : new double[batch.Length];
            while (Read(batch, raw) is > 0 and var count)
            {
                process(batch.AsSpan(0, count * _reader.RowLength), _reader.RowsRead - count);
                progress?.Report((double)_reader.RowsRead / Count);
            }
        });

    public void Dispose() => _reader.Dispose();

    private int Read(Span<float> batch, Span<double> raw)
    {
        if (_whitener is null)
            return _reader.Read(batch);

        int count = _reader.Read(raw);
        raw = raw[..(count * _reader.RowLength)];
        _whitener.Whiten(raw, raw);
        TensorPrimitives.ConvertTruncating<double, float>(raw, batch);
        return count;
    }
}
