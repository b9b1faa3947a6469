using Conic.Kernels;

namespace Conic;

/// <summary>A bank's conic templates, packed for the batch product in one of the kinds of storage.</summary>
internal abstract class StoredTemplates(int rows, int length) : IRowProduct
{
    public int Rows => rows;

    public int Length => length;

    public int RowGrain => ProductBlocks<float>.TileRows;

    public abstract TemplateStorage Storage { get; }

    /// <summary>The factor of each row, or nothing if this storage has none.</summary>
    public virtual ReadOnlySpan<float> Scales => [];

    /// <summary>Zeros, for a builder to fill.</summary>
    public static StoredTemplates Allocate(TemplateStorage storage, int rows, int length) =>
        storage == TemplateStorage.Int16
            ? new IntegerTemplates(PackedMatrix<short>.Allocate(rows, length), new float[rows])
            : new FloatTemplates(PackedMatrix<float>.Allocate(rows, length));

    /// <summary>Stores a row, and leaves in <paramref name="row"/> exactly the values that were stored.</summary>
    public abstract void SetRow(int index, Span<double> row);

    public abstract void GetRow(int index, Span<float> row);

    public abstract void Multiply(RowRange rows, ReadOnlySpan<float> segments, Span<float> products, int stride);

    public abstract void AppendPanels(ContainerWriter file);

    public abstract void Dispose();

    protected static void Append<T>(PackedMatrix<T> matrix, ContainerWriter file)
        where T : unmanaged
    {
        for (int panel = 0; panel < matrix.Panels; panel++)
            file.Append(matrix.Panel(panel));
    }
}
