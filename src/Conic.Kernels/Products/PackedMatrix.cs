using System.Numerics;

namespace Conic.Kernels;

/// <summary>Templates, one to a row, in the order in which <see cref="BatchProduct"/> reads them.</summary>
/// <remarks>
/// The layout is the same for every vector width and element type, because files store it. Rows are taken in panels of
/// 16, and the last panel is filled with rows of zeros. Panels follow each other without gaps, and each is stored
/// column by column, so the element in row r and column j is at (⌊r/16⌋·Length + j)·16 + r mod 16.
/// A panel's column is one cache line of floats; in 16-bit storage it would be one load that widens to such a line.
/// </remarks>
internal sealed unsafe class PackedMatrix<T> : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public const int PanelRows = 16;

    /// <summary>The longest row: a panel must fit a span.</summary>
    public const int MaxLength = int.MaxValue / PanelRows;

    private readonly AlignedBuffer<T>? _buffer;
    private readonly MappedFile? _file;
    private readonly long _byteOffset;

    private PackedMatrix(int rows, int length, AlignedBuffer<T>? buffer, MappedFile? file, long byteOffset) =>
        (Rows, Length, _buffer, _file, _byteOffset) = (rows, length, buffer, file, byteOffset);

    public int Rows { get; }

    /// <summary>The number of elements in a row.</summary>
    public int Length { get; }

    public int Panels => PanelCount(Rows);

    /// <summary>The first element. Throws once the memory has been released.</summary>
    public T* Pointer => _buffer is null ? (T*)_file!.Pointer(_byteOffset, 0) : _buffer.Pointer;

    public static int PanelCount(int rows) => (int)((rows + (PanelRows - 1L)) / PanelRows);

    /// <summary>The number of elements in one panel.</summary>
    public static int PanelLength(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxLength);
        return PanelRows * length;
    }

    /// <summary>The number of elements stored, padding included.</summary>
    public static long ElementCount(int rows, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        return (long)PanelCount(rows) * PanelLength(length);
    }

    /// <summary>A matrix of zeros, in memory of its own.</summary>
    public static PackedMatrix<T> Allocate(int rows, int length) =>
        new(rows, length, new AlignedBuffer<T>(ElementCount(rows, length)), null, 0);

    /// <summary>
    /// A read-only matrix in a file, which the caller still has to dispose of. An offset that is a multiple of 64 is
    /// fastest.
    /// </summary>
    public static PackedMatrix<T> Wrap(MappedFile file, long byteOffset, int rows, int length)
    {
        Require.Range(byteOffset, ElementCount(rows, length) * sizeof(T), file.Length);
        return new(rows, length, null, file, byteOffset);
    }

    /// <summary>Fills a panel from at most 16 consecutive rows, and with zeros after them.</summary>
    public static void PackPanel(ReadOnlySpan<T> rows, int length, Span<T> panel)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        Require.Length(rows, Math.Min(rows.Length / length, PanelRows) * length);
        Require.Length<T>(panel, PanelLength(length));
        panel.Clear();
        for (int r = 0; r < rows.Length / length; r++)
            PackRow(rows.Slice(r * length, length), r, panel);
    }

    /// <summary>Writes one row of a panel, and leaves its other rows as they are.</summary>
    public static void PackRow(ReadOnlySpan<T> row, int rowInPanel, Span<T> panel)
    {
        Require.Range(rowInPanel, 1, PanelRows);
        Require.Length<T>(panel, PanelLength(row.Length));
        for (int j = 0; j < row.Length; j++)
            panel[j * PanelRows + rowInPanel] = row[j];
    }

    /// <summary>One panel as it is stored.</summary>
    public ReadOnlySpan<T> Panel(int index) => PanelAt(index);

    public void SetRow(int index, ReadOnlySpan<T> row)
    {
        if (_buffer is null)
            throw new InvalidOperationException("A matrix in a mapped file is read-only.");
        Require.Range(index, 1, Rows);
        Require.Length(row, Length);
        PackRow(row, index % PanelRows, PanelAt(index / PanelRows));
        GC.KeepAlive(this);
    }

    public void GetRow(int index, Span<T> row)
    {
        Require.Range(index, 1, Rows);
        Require.Length<T>(row, Length);
        var panel = PanelAt(index / PanelRows);
        for (int j = 0; j < row.Length; j++)
            row[j] = panel[j * PanelRows + index % PanelRows];
        GC.KeepAlive(this);
    }

    public void Dispose() => _buffer?.Dispose();

    private Span<T> PanelAt(int index)
    {
        Require.Range(index, 1, Panels);
        return new Span<T>(Pointer + (long)index * PanelLength(Length), PanelLength(Length));
    }
}
