using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Conic;

/// <summary>Writes a <c>.conic</c> file of any kind, section after section, and atomically.</summary>
internal sealed class ContainerWriter : IDisposable
{
    private const int ChunkElements = 1 << 16;

    private readonly AtomicFile _file;
    private readonly List<Section> _sections = [];
    private readonly XxHash3 _checksum = new();
    private ContainerHeader _header;
    private Section? _open;
    private long _length = ContainerHeader.Size;

    /// <summary>Starts a file. Each kind numbers the versions of its own sections.</summary>
    /// <exception cref="InvalidDataException">A later version of Conic wrote the file that is there.</exception>
    public ContainerWriter(string path, string kind, int kindVersion)
    {
        ContainerHeader.RequireLittleEndian();
        _header = new ContainerHeader
        {
            Signature = MemoryMarshal.Read<ulong>(ContainerHeader.Magic),
            Version = (uint)FileFormat.Container.Version,
            Kind = new StoredName(kind),
            KindVersion = (uint)kindVersion,
        };
        ArgumentException.ThrowIfNullOrEmpty(path);
        ContainerHeader.RefuseLater(path, FileHead.Read(path, ContainerHeader.Size));
        _file = AtomicFile.CreateSeekable(path);
    }

    /// <summary>Writes a whole section.</summary>
    public void Write<T>(string name, ReadOnlySpan<T> values)
        where T : struct
    {
        Begin(name);
        Append(values);
    }

    /// <summary>Starts a section for <see cref="Append"/> to fill, and returns its offset in the file.</summary>
    public long Begin(string name)
    {
        EndSection();
        _open = new Section { Name = new StoredName(name), Offset = _length };
        return _length;
    }

    public void Append<T>(ReadOnlySpan<T> values)
        where T : struct
    {
        // Seeking empties the stream's buffer, even when it goes nowhere.
        if (_file.Stream.Position != _length)
            _file.Stream.Position = _length;
        while (!values.IsEmpty)
        {
            int count = Math.Min(values.Length, ChunkElements);
            ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values[..count]);
            _checksum.Append(bytes);
            _file.Stream.Write(bytes);
            _length += bytes.Length;
            values = values[count..];
        }
    }

    /// <summary>Reads what was written earlier, so that a section can derive from one too large for memory.</summary>
    public void ReadBack<T>(long offset, Span<T> values)
        where T : struct
    {
        _file.Stream.Position = offset;
        _file.Stream.ReadExactly(MemoryMarshal.AsBytes(values));
    }

    /// <summary>Writes the table and the header, and puts the file in place.</summary>
    public void Commit()
    {
        EndSection();
        Append<Section>(CollectionsMarshal.AsSpan(_sections));
        _header.TableChecksum = _checksum.GetCurrentHashAsUInt64();
        _header.SectionCount = _sections.Count;
        _header.FileLength = _length;
        _header.Checksum = _header.ComputeChecksum();

        _file.Stream.Position = 0;
        _file.Stream.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<ContainerHeader>(in _header)));
        _file.Commit();
    }

    public void Dispose() => _file.Dispose();

    private void EndSection()
    {
        if (_open is not { } section)
            return;

        section.Length = _length - section.Offset;
        Append<byte>(new byte[ContainerHeader.Padded(_length) - _length]);
        section.Checksum = _checksum.GetCurrentHashAsUInt64();
        _checksum.Reset();
        _sections.Add(section);
        _open = null;
    }
}
