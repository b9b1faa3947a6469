using System.Numerics;
using PureHDF;
using PureHDF.VOL.Native;

namespace Conic.Formats;

/// <summary>An open HDF5 file whose values are read by their true types, and whose failures name the file.</summary>
internal sealed class Hdf5File : IDisposable
{
    private readonly string _path;
    private readonly FileStream _stream;
    private readonly NativeFile _root;

    public Hdf5File(string path)
    {
        _path = path;
        _stream = InputFile.Open(path);
        try
        {
            if (!_stream.CanSeek)
                throw Error("HDF5 cannot be read from a pipe");
            if (!HasSignature(_stream))
                throw Error(_stream.Length == 0 ? "the file is empty" : "this is not an HDF5 file");
            _root = Guard(() => H5File.Open(_stream, leaveOpen: true));
        }
        catch
        {
            _stream.Dispose();
            throw;
        }
    }

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    public IH5Group Root => _root;

    /// <summary>The dataset at a path within the file, or null.</summary>
    public NativeDataset? FindDataset(string name) => _root.LinkExists(name) ? _root.Get(name) as NativeDataset : null;

    /// <summary>The value of an attribute that holds one number, of any usual type.</summary>
    public double Number(IH5Object owner, string name)
    {
        if (!owner.AttributeExists(name))
            throw Error($"the attribute {name} of {owner.Name} is missing");

        // PureHDF checks only an element's size, and would reinterpret an integer as a float.
        IH5Attribute attribute = owner.Attribute(name);
        bool single = attribute.Space.Dimensions.All(size => size == 1);
        return (single, attribute.Type.Class, attribute.Type.Size) switch
        {
            (true, H5DataTypeClass.FloatingPoint, 8) => attribute.Read<double>(),
            (true, H5DataTypeClass.FloatingPoint, 4) => attribute.Read<float>(),
            (true, H5DataTypeClass.FixedPoint, 8) => attribute.Read<long>(),
            (true, H5DataTypeClass.FixedPoint, 4) =>
                attribute.Type.FixedPoint.IsSigned ? attribute.Read<int>() : attribute.Read<uint>(),
            _ => throw Error($"the attribute {name} of {owner.Name} is not one number of 32 or 64 bits"),
        };
    }

    /// <summary>A dataset's values. Each type is read as itself, and then converted.</summary>
    public T[] Numbers<T>(NativeDataset data)
        where T : INumberBase<T>
    {
        bool signed = data.Type.Class == H5DataTypeClass.FixedPoint && data.Type.FixedPoint.IsSigned;
        return (data.Type.Class, data.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => From<double>(),
            (H5DataTypeClass.FloatingPoint, 4) => From<float>(),
            (H5DataTypeClass.FixedPoint, 8) => signed ? From<long>() : From<ulong>(),
            (H5DataTypeClass.FixedPoint, 4) => signed ? From<int>() : From<uint>(),
            (H5DataTypeClass.FixedPoint, 2) => signed ? From<short>() : From<ushort>(),
            (H5DataTypeClass.FixedPoint, 1) => signed ? From<sbyte>() : From<byte>(),
            _ => throw Error($"{data.Name} must hold integers, or floats of 32 or 64 bits"),
        };

        T[] From<TStored>()
            where TStored : INumberBase<TStored> => Array.ConvertAll(data.Read<TStored[]>(), T.CreateTruncating);
    }

    /// <summary>Runs a read. PureHDF reports damage by exceptions of any type, which become ours here.</summary>
    public T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (!IsOurs(error) && error is not ObjectDisposedException)
        {
            throw Unreadable(error);
        }
    }

    public InvalidDataException Error(string cause, Exception? inner = null) => new($"{_path}: {cause}.", inner);

    public void Dispose()
    {
        _root.Dispose();
        _stream.Dispose();
    }

    /// <summary>The signature stands at the start, or after a user block of 512, 1024, … bytes.</summary>
    public static bool HasSignature(FileStream stream)
    {
        Span<byte> found = stackalloc byte[Signature.Length];
        for (long offset = 0; offset + found.Length <= stream.Length; offset = Math.Max(512, 2 * offset))
        {
            RandomAccess.Read(stream.SafeFileHandle, found, offset);
            if (found.SequenceEqual(Signature))
                return true;
        }

        return false;
    }

    private bool IsOurs(Exception error) =>
        error is InvalidDataException && error.Message.StartsWith($"{_path}: ", StringComparison.Ordinal);

    private InvalidDataException Unreadable(Exception error)
    {
        // What follows PureHDF's first sentence is advice for programmers.
        Exception cause = error.GetBaseException();
        string detail = cause is InvalidDataException
            ? "a compressed chunk cannot be inflated"
            : cause.Message.ReplaceLineEndings(" ").Split(". ")[0].TrimEnd('.');
        return Error($"the HDF5 file is cut short, damaged or stored in an unsupported way ({detail})", error);
    }
}
