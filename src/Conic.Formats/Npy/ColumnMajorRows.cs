using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Conic.Formats.Npy;

/// <summary>Gives the bytes of a column-major array in row-major order, one block of rows at a time.</summary>
internal sealed class ColumnMajorRows
{
    // Enough columns at once that each write into a row fills a cache line.
    private const int TileColumns = 16;
    private const int MostBlockRows = 1 << 14;

    private readonly SafeFileHandle _file;
    private readonly long _start;
    private readonly long _rowCount;
    private readonly int _rowLength;
    private readonly int _elementSize;
    private readonly int _blockRows;
    private readonly byte[] _block;
    private readonly byte[] _tile;
    private Memory<byte> _unread;
    private long _nextRow;

    /// <summary>Takes an array that starts at the file's current position.</summary>
    public ColumnMajorRows(FileStream file, long rowCount, int rowLength, int elementSize, int blockBytes)
    {
        (_file, _start) = (file.SafeFileHandle, file.Position);
        (_rowCount, _rowLength, _elementSize) = (rowCount, rowLength, elementSize);
        _blockRows = (int)Math.Clamp(blockBytes / elementSize / rowLength, 1, Math.Min(rowCount, MostBlockRows));
        _block = new byte[_blockRows * rowLength * elementSize];
        _tile = new byte[_blockRows * TileColumns * elementSize];
    }

    public void ReadExactly(Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (_unread.IsEmpty)
                _unread = _elementSize == sizeof(int) ? NextBlock<int>() : NextBlock<long>();

            int count = Math.Min(bytes.Length, _unread.Length);
            _unread.Span[..count].CopyTo(bytes);
            _unread = _unread[count..];
            bytes = bytes[count..];
        }
    }

    private Memory<byte> NextBlock<T>()
        where T : struct
    {
        int rows = (int)Math.Min(_blockRows, _rowCount - _nextRow);
        Span<T> block = MemoryMarshal.Cast<byte, T>(_block.AsSpan());
        Span<T> tile = MemoryMarshal.Cast<byte, T>(_tile.AsSpan());
        for (int first = 0; first < _rowLength; first += TileColumns)
        {
            int columns = Math.Min(TileColumns, _rowLength - first);
            ReadTile(first, columns, rows);
            for (int row = 0; row < rows; row++)
            {
                Span<T> target = block.Slice((row * _rowLength) + first, columns);
                for (int column = 0; column < target.Length; column++)
                    target[column] = tile[(column * rows) + row];
            }
        }

        _nextRow += rows;
        return _block.AsMemory(0, rows * _rowLength * _elementSize);
    }

    private void ReadTile(int firstColumn, int columns, int rows)
    {
        int columnBytes = rows * _elementSize;
        int columnsPerRead = rows == _rowCount ? columns : 1;
        for (int column = 0; column < columns; column += columnsPerRead)
        {
            Span<byte> target = _tile.AsSpan(column * columnBytes, columnsPerRead * columnBytes);
            long offset = _start + ((((firstColumn + column) * _rowCount) + _nextRow) * _elementSize);
            if (RandomAccess.Read(_file, target, offset) < target.Length)
                throw new EndOfStreamException();
        }
    }
}
