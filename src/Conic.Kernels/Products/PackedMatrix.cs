using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>Templates, one to a row, in the order in which <see cref="BatchProduct"/> reads them.</summary>
/// <remarks>
/// The layout is the same for every vector width and element type, because files store it. Rows are taken in panels of
/// 16, and the last panel is filled with rows of zeros. Panels follow each other without gaps, and each is stored
/// column by column, so the element in row r and column j is at (⌊r/16⌋·Length + j)·16 + r mod 16.
/// A panel's column is one cache line of floats; in 16-bit storage it is one load that widens to such a line.
/// </remarks>
internal sealed unsafe class PackedMatrix<T> : IDisposable
    where T : unmanaged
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

    /// <summary>Where an element is, counted from the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Offset(int row, int column, int length) =>
        ((nint)((uint)row / PanelRows) * length + column) * PanelRows + (nint)((uint)row % PanelRows);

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

    /// <summary>One panel as it is stored.</summary>
    public ReadOnlySpan<T> Panel(int index) => PanelAt(index);

    /// <summary>The first element of a range of rows, which must start a panel.</summary>
    public T* PanelsOf(RowRange rows)
    {
        Require.Range(rows.First, rows.Count, Rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.First % PanelRows, 0);
        return Pointer + Offset(rows.First, 0, Length);
    }

    /// <summary>A row in its panel: column j is at j·<see cref="PanelRows"/>.</summary>
    public ReadOnlySpan<T> Row(int index) => RowAt(index);

    /// <inheritdoc cref="Row"/>
    public Span<T> WritableRow(int index) =>
        _buffer is null ? throw new InvalidOperationException("A matrix in a mapped file is read-only.") : RowAt(index);

    public void SetRow(int index, ReadOnlySpan<T> row)
    {
        Span<T> stored = WritableRow(index);
        Require.Length(row, Length);
        for (int j = 0; j < row.Length; j++)
            stored[j * PanelRows] = row[j];
        GC.KeepAlive(this);
    }

    public void GetRow(int index, Span<T> row)
    {
        ReadOnlySpan<T> stored = Row(index);
        Require.Length<T>(row, Length);
        for (int j = 0; j < row.Length; j++)
            row[j] = stored[j * PanelRows];
        GC.KeepAlive(this);
    }

    public void Dispose() => _buffer?.Dispose();

    private Span<T> RowAt(int index)
    {
        Require.Range(index, 1, Rows);
        return Length == 0 ? [] : PanelAt(index / PanelRows)[(index % PanelRows)..];
    }

    private Span<T> PanelAt(int index)
    {
        Require.Range(index, 1, Panels);
        return new Span<T>(Pointer + (long)index * PanelLength(Length), PanelLength(Length));
    }
}
