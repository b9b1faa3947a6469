using Conic.Kernels;

namespace Conic;

/// <summary>Conic templates in single precision.</summary>
internal sealed class FloatTemplates(PackedMatrix<float> matrix) : StoredTemplates(matrix.Rows, matrix.Length)
{
    public override TemplateStorage Storage => TemplateStorage.Float32;

    public override void SetRow(int index, Span<double> row)
    {
        Span<float> stored = matrix.WritableRow(index);
        for (int j = 0; j < row.Length; j++)
            row[j] = stored[j * PackedMatrix<float>.PanelRows] = (float)row[j];
    }

    public override void GetRow(int index, Span<float> row) => matrix.GetRow(index, row);

    public override void Multiply(RowRange rows, ReadOnlySpan<float> segments, Span<float> products, int stride) =>
        BatchProduct.Multiply(matrix, rows, segments, segments.Length / Length, products, stride);

    public override void AppendPanels(ContainerWriter file) => Append(matrix, file);

    public override void Dispose() => matrix.Dispose();
}
