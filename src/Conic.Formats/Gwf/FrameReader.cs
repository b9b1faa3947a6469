using System.Buffers.Binary;
using System.Text;

namespace Conic.Formats;

/// <summary>Walks the structures of a frame file, and reads their fields without leaving the current one.</summary>
/// <remarks>The format is LIGO-T970130, version 8.</remarks>
internal sealed class FrameReader
{
    private const int FileHeaderBytes = 40, StructureHeaderBytes = 14, ChecksumBytes = 4, KnownVersion = 8;

    private readonly Stream _file;
    private readonly StrainOrigin _origin;
    private readonly long _fileLength;
    private readonly bool _isBigEndian;

    public FrameReader(Stream file, StrainOrigin origin)
    {
        (_file, _origin, _fileLength) = (file, origin, file.Length);
        Span<byte> header = stackalloc byte[FileHeaderBytes];
        if (file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) < header.Length)
            throw CutShort();
        if (header[5] != KnownVersion)
            throw origin.Error($"the frames are of version {header[5]}, and only version {KnownVersion} is read");

        _isBigEndian = header[12..14] switch
        {
            [0x12, 0x34] => true,
            [0x34, 0x12] => false,
            _ => throw Damaged("its header shows no byte order"),
        };
        Current = new FrameStructure(0, FileHeaderBytes, HasChecksum: false, 0, 0);
    }

    public FrameStructure Current { get; private set; }

    public long Position => _file.Position;

    public bool IsAtLast => Current.End == _fileLength;

    /// <summary>Moves to the first field of the next structure.</summary>
    public void MoveNext()
    {
        long start = _file.Position = Current.End;
        if (_fileLength - start < StructureHeaderBytes + ChecksumBytes)
            throw CutShort();

        Current = Current with { End = _fileLength };
        ulong length = Integer(8);
        if (length > (ulong)(_fileLength - start))
            throw CutShort();
        if (length < StructureHeaderBytes + ChecksumBytes)
            throw Damaged($"a structure has {length} bytes");
        Current = new FrameStructure(start, start + (long)length, Integer(1) == 1, (int)Integer(1), (uint)Integer(4));
    }

    /// <summary>An unsigned integer of so many bytes.</summary>
    public ulong Integer(int size)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        Require((ulong)size);
        _file.ReadExactly(bytes[..size]);
        if (_isBigEndian)
            bytes[..size].Reverse();
        return BinaryPrimitives.ReadUInt64LittleEndian(bytes);
    }

    public double Real() => BitConverter.UInt64BitsToDouble(Integer(8));

    public string Text()
    {
        ulong length = Integer(2);
        Require(length);
        byte[] bytes = new byte[length];
        _file.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes).TrimEnd('\0');
    }

    public void SkipText() => Skip(Integer(2));

    public void Skip(ulong bytes)
    {
        Require(bytes);
        _file.Position += (long)bytes;
    }

    /// <summary>Checks a structure against its checksum, if it has one.</summary>
    public void Verify(FrameStructure structure)
    {
        if (!structure.HasChecksum)
            return;

        _file.Position = structure.Start;
        uint computed = PosixChecksum.Of(_file, structure.End - ChecksumBytes - structure.Start);
        Span<byte> stored = stackalloc byte[ChecksumBytes];
        _file.ReadExactly(stored);
        if (_isBigEndian)
            stored.Reverse();
        if (computed != BinaryPrimitives.ReadUInt32LittleEndian(stored))
            throw Damaged($"the structure at byte {structure.Start} fails its checksum");
    }

    public InvalidDataException Damaged(string cause) => _origin.Error($"the frame file is damaged: {cause}");

    private InvalidDataException CutShort() => _origin.Error("the frame file is cut short");

    private void Require(ulong bytes)
    {
        if (bytes > (ulong)(Current.End - ChecksumBytes - _file.Position))
            throw Damaged($"a field runs past the structure at byte {Current.Start}");
    }
}

/// <summary>Where a structure lies in a frame file, and the two numbers by which others point to it.</summary>
internal readonly record struct FrameStructure(long Start, long End, bool HasChecksum, int Class, uint Instance);
