using Conic.Interop;
using Conic.Kernels;

namespace Conic;

/// <summary>MKL's copy of a bank's conic templates.</summary>
/// <remarks>
/// MKL's rounding depends on the shape of a call and on its own threads. So it gets fixed bands of rows, one thread
/// and aligned results, and the evaluator's threads share out the bands.
/// </remarks>
internal sealed class MklTemplates : IRowProduct
{
    private readonly MklProduct[] _bands;

    public MklTemplates(StoredTemplates templates)
    {
        (Rows, Length) = (templates.Rows, templates.Length);
        _bands = [.. Enumerable.Range(0, (Rows - 1) / RowGrain + 1).Select(band => new MklProduct(
            Math.Min(RowGrain, Rows - band * RowGrain),
            Length,
            (row, samples) => templates.GetRow(band * RowGrain + row, samples),
            MklProductKind.Gemm))];
    }

    public int Rows { get; }

    public int Length { get; }

    public int RowGrain => 256;

    public void Multiply(RowRange rows, ReadOnlySpan<float> segments, Span<float> products, int stride)
    {
        int count = segments.Length / Length;
        for (int row = 0; row < rows.Count; row += RowGrain)
        {
            MklProduct band = _bands[(rows.First + row) / RowGrain];
            Span<float> results = ProductBlocks<float>.ScratchSpan[..(count * band.Rows)];
            band.Multiply(segments, results);
            for (int segment = 0; segment < count; segment++)
                results.Slice(segment * band.Rows, band.Rows).CopyTo(products[(segment * stride + row)..]);
        }
    }

    public void Dispose() => Array.ForEach(_bands, band => band.Dispose());
}
