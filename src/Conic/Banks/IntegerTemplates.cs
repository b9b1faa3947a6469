using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic;

/// <summary>Conic templates as 16-bit integers, with a scale for each that takes its largest sample to 32767.</summary>
/// <remarks>
/// An inner product feels absolute errors, and even steps keep those smaller than a 16-bit float's would be.
/// </remarks>
internal sealed class IntegerTemplates(PackedMatrix<short> matrix, float[] scales)
    : StoredTemplates(matrix.Rows, matrix.Length)
{
    private const int Step = PackedMatrix<short>.PanelRows;

    public override TemplateStorage Storage => TemplateStorage.Int16;

    public override ReadOnlySpan<float> Scales => scales;

    public override void SetRow(int index, Span<double> row)
    {
        double scale = scales[index] = (float)(Math.Abs(TensorPrimitives.MaxMagnitude<double>(row)) / short.MaxValue);
        Span<short> stored = matrix.WritableRow(index);
        for (int j = 0; j < row.Length; j++)
        {
            stored[j * Step] = short.CreateSaturating(scale == 0 ? 0 : Math.Round(row[j] / scale));
            row[j] = stored[j * Step] * scale;
        }
    }

    public override void GetRow(int index, Span<float> row)
    {
        ReadOnlySpan<short> stored = matrix.Row(index);
        for (int j = 0; j < Length; j++)
            row[j] = stored[j * Step] * scales[index];
    }

    public override void Multiply(RowRange rows, ReadOnlySpan<float> segments, Span<float> products, int stride)
    {
        int count = segments.Length / Length;
        BatchProduct.Multiply(matrix, rows, segments, count, products, stride);
        for (int segment = 0; segment < count; segment++)
        {
            Span<float> sums = products.Slice(segment * stride, rows.Count);
            TensorPrimitives.Multiply(sums, scales.AsSpan(rows.First, rows.Count), sums);
        }
    }

    public override void AppendPanels(ContainerWriter file) => Append(matrix, file);

    public override void Dispose() => matrix.Dispose();
}
