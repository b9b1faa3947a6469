using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Conic.Formats.Npy;

/// <summary>Streams the rows of a float32 or float64 NumPy array, in either order and either endianness.</summary>
/// <remarks>A one-dimensional array is one row.</remarks>
internal sealed class NpyReader : IDisposable
{
    private const int ConversionBytes = 1 << 16;

    private readonly FileStream _file;
    private readonly string _path;
    private readonly int _elementSize;
    private readonly ColumnMajorRows? _columnMajor;
    private readonly byte[] _unconverted = new byte[ConversionBytes];

    private NpyReader(FileStream file, string path, int blockBytes)
    {
        (_file, _path) = (file, path);
        Header = NpyHeader.Read(file, path);
        _elementSize = Header.FloatSize(path);
        (RowCount, long length) = Header.Shape switch
        {
            [var only] => (1, only),
            [var rows, var columns] => (rows, columns),
            _ => throw Invalid($"the shape is {Header.ShapeText}, and must have one or two dimensions"),
        };
        if (length is < 1 or > ConicBank.MaxLength)
            throw Invalid($"the rows have {length} samples, and must have 1 to {ConicBank.MaxLength}");

        RowLength = (int)length;
        if (file.CanSeek)
            CheckSize(file.Length - file.Position);
        if (Header.IsFortranOrder && RowCount > 1 && RowLength > 1)
        {
            _columnMajor = file.CanSeek
                ? new ColumnMajorRows(file, RowCount, RowLength, _elementSize, blockBytes)
                : throw Invalid("an array in Fortran order cannot be read from a pipe; save it to a file");
        }
    }

    public NpyHeader Header { get; }

    public long RowCount { get; }

    public int RowLength { get; }

    /// <summary>False for a pipe, which cannot be read again.</summary>
    public bool CanSeek => _file.CanSeek;

    public long RowsRead { get; private set; }

    /// <summary>Opens a file. One in Fortran order is transposed in blocks of the given size.</summary>
    public static NpyReader Open(string path, int blockBytes = 64 << 20)
    {
        FileStream file = InputFile.Open(path);
        try
        {
            return new NpyReader(file, path, blockBytes);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Reads as many of the next rows as fit, and returns their number, which is 0 at the end.</summary>
    public int Read<T>(Span<T> rows)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rows.Length, RowLength);
        int count = (int)Math.Min(rows.Length / RowLength, RowCount - RowsRead);
        try
        {
            if (_elementSize == sizeof(float))
                ReadElements<float, T>(rows[..(count * RowLength)]);
            else
                ReadElements<double, T>(rows[..(count * RowLength)]);
        }
        catch (EndOfStreamException)
        {
            throw Invalid($"the file is cut short, before the end of row {RowsRead + count - 1}");
        }

        RowsRead += count;
        return count;
    }

    public void Dispose() => _file.Dispose();

    private void ReadElements<TStored, T>(Span<T> elements)
        where TStored : unmanaged, INumberBase<TStored>
        where T : unmanaged, INumberBase<T>
    {
        Span<TStored> stored = MemoryMarshal.Cast<byte, TStored>(_unconverted.AsSpan());
        while (!elements.IsEmpty)
        {
            int count = Math.Min(elements.Length, stored.Length);
            if (typeof(TStored) == typeof(T))
            {
                ReadInMachineOrder(MemoryMarshal.AsBytes(elements[..count]));
            }
            else
            {
                ReadInMachineOrder(MemoryMarshal.AsBytes(stored[..count]));
                TensorPrimitives.ConvertTruncating<TStored, T>(stored[..count], elements);
            }

            elements = elements[count..];
        }
    }

    private void ReadInMachineOrder(Span<byte> bytes)
    {
        if (_columnMajor is null)
            _file.ReadExactly(bytes);
        else
            _columnMajor.ReadExactly(bytes);

        if (Header.IsBigEndian != BitConverter.IsLittleEndian)
            return;
        if (_elementSize == sizeof(int))
            BinaryPrimitives.ReverseEndianness(As<int>(bytes), As<int>(bytes));
        else
            BinaryPrimitives.ReverseEndianness(As<long>(bytes), As<long>(bytes));

        static Span<T> As<T>(Span<byte> bytes) where T : struct => MemoryMarshal.Cast<byte, T>(bytes);
    }

    private void CheckSize(long dataBytes)
    {
        long rowBytes = (long)RowLength * _elementSize;
        if (dataBytes / rowBytes < RowCount)
            throw Invalid($"the file is cut short: it ends in row {dataBytes / rowBytes}, of {RowCount} rows");

        // Repeated numpy.save calls on one file leave several arrays, and reading the first alone would lose data.
        if (dataBytes > RowCount * rowBytes)
            throw Invalid($"{dataBytes - (RowCount * rowBytes)} bytes follow the array; a file must hold one array");
    }

    private InvalidDataException Invalid(string cause) => new($"{_path}: {cause}.");
}
