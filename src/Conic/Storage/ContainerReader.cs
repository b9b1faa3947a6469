using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic;

/// <summary>Opens a <c>.conic</c> file of any kind, and checks its frame before anything in it is trusted.</summary>
internal sealed class ContainerReader : IDisposable
{
    private const int MostSections = 4096;
    private const int ChunkBytes = 1 << 18;

    /// <summary>No sum of unit templates is larger.</summary>
    private const float LargestFloat = ConicBank.MaxTemplateCount;

    private readonly string _path;
    private readonly FileStream _file;
    private readonly ContainerHeader _header;
    private readonly Section[] _sections;

    /// <summary>Reads the header and the table. <see cref="Verify"/> checks the sections.</summary>
    public ContainerReader(string path)
    {
        ContainerHeader.RequireLittleEndian();
        _path = path;
        _file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        try
        {
            _header = ReadHeader();
            _sections = ReadTable();
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public string Kind => _header.Kind.ToString();

    /// <summary>Checks that the file is of the kind that the caller reads, and that it is intact.</summary>
    /// <remarks>Sections of floats that are used in place are checked for wild values in the same pass.</remarks>
    public void Verify(string kind, params ReadOnlySpan<string> floatSections)
    {
        if (Kind != kind)
            throw Invalid($"this .conic file holds a '{Kind}', where a '{kind}' is needed");

        byte[] buffer = new byte[ChunkBytes];
        foreach (Section section in _sections)
        {
            (ulong checksum, bool isTame) = Scan(section, buffer, floatSections.Contains(section.Name.ToString()));
            if (checksum != section.Checksum)
                throw Damaged($"section '{section.Name}' fails its checksum");
            if (!isTame)
                throw Damaged($"section '{section.Name}' holds an impossible value");
        }
    }

    /// <summary>The offset in the file of a section that must hold exactly <paramref name="count"/> values.</summary>
    public long Locate<T>(string name, long count)
        where T : struct
    {
        Section section = Find(name);
        return section.Length == (Int128)count * Unsafe.SizeOf<T>()
            ? section.Offset
            : throw Damaged($"section '{name}' has {section.Length} bytes, which is not {count} values");
    }

    /// <summary>Reads a section, of <paramref name="count"/> values if that is known.</summary>
    public T[] Read<T>(string name, long? count = null)
        where T : struct
    {
        long length = count ?? (Find(name).Length / Unsafe.SizeOf<T>());
        _file.Position = Locate<T>(name, length);
        if (length > Array.MaxLength)
            throw Damaged($"section '{name}' is too long");

        var values = new T[length];
        for (Span<T> rest = values; !rest.IsEmpty; rest = rest[Math.Min(rest.Length, ChunkBytes)..])
            _file.ReadExactly(MemoryMarshal.AsBytes(rest[..Math.Min(rest.Length, ChunkBytes)]));
        return values;
    }

    /// <summary>Maps the file, for the use of its large sections in place. The mapping outlives this reader.</summary>
    public MappedFile Map()
    {
        MappedFile mapped = MappedFile.Open(_path);
        if (mapped.Length == _header.FileLength && mapped.Slice<ContainerHeader>(0, 1)[0].Checksum == _header.Checksum)
            return mapped;

        mapped.Dispose();
        throw new IOException($"{_path}: the file was replaced while it was being read; try again.");
    }

    public bool Has(string name) => _sections.Any(section => section.Name.ToString() == name);

    /// <summary>The error for content that makes no sense.</summary>
    public InvalidDataException Damaged(string cause) => Invalid($"the file is damaged: {cause}");

    public void Dispose() => _file.Dispose();

    private ContainerHeader ReadHeader()
    {
        if (!_file.CanSeek)
            throw Invalid("a .conic file is mapped into memory, so it cannot be read from a pipe");

        Span<byte> bytes = stackalloc byte[ContainerHeader.Size];
        int length = _file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (length == 0)
            throw Invalid("the file is empty");
        if (!bytes.StartsWith(ContainerHeader.Magic[..Math.Min(length, ContainerHeader.Magic.Length)]))
            throw Invalid("this is not a .conic file");
        if (length < bytes.Length)
            throw Invalid("the file is cut short, inside its header");

        ContainerHeader.RefuseLater(_path, bytes);
        ContainerHeader header = MemoryMarshal.Read<ContainerHeader>(bytes);
        if (header.Checksum != header.ComputeChecksum())
            throw Damaged("the header fails its checksum");
        if (_file.Length < header.FileLength)
            throw Invalid($"the file is cut short: it has {_file.Length} of its {header.FileLength} bytes");
        if (_file.Length > header.FileLength)
            throw Damaged($"it has {_file.Length} bytes, and should have {header.FileLength}");
        return header;
    }

    private Section[] ReadTable()
    {
        long tableOffset = _header.FileLength - (_header.SectionCount * Section.Size);
        if (_header.SectionCount is < 0 or > MostSections || tableOffset < ContainerHeader.Size)
            throw Damaged($"it claims {_header.SectionCount} sections");

        var sections = new Section[_header.SectionCount];
        Span<byte> table = MemoryMarshal.AsBytes(sections.AsSpan());
        _file.Position = tableOffset;
        _file.ReadExactly(table);
        if (XxHash3.HashToUInt64(table) != _header.TableChecksum)
            throw Damaged("the table of sections fails its checksum");

        long next = ContainerHeader.Size;
        foreach (Section section in sections)
        {
            if (section.Offset != next || section.Length < 0 || section.Length > tableOffset - next)
                throw Damaged($"section '{section.Name}' is out of place");
            next += ContainerHeader.Padded(section.Length);
        }

        return next == tableOffset ? sections : throw Damaged("the sections do not fill it");
    }

    private (ulong Checksum, bool IsTame) Scan(Section section, byte[] buffer, bool holdsFloats)
    {
        bool isTame = true;
        var checksum = new XxHash3();
        _file.Position = section.Offset;
        for (long left = ContainerHeader.Padded(section.Length); left > 0; left -= buffer.Length)
        {
            Span<byte> chunk = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            _file.ReadExactly(chunk);
            checksum.Append(chunk);
            isTame &= !holdsFloats || AreTame(chunk);
        }

        return (checksum.GetCurrentHashAsUInt64(), isTame);
    }

    /// <summary>Padding makes a section a whole number of vectors. NaN fails the comparison.</summary>
    private static bool AreTame(ReadOnlySpan<byte> floats)
    {
        Vector<int> tame = Vector<int>.AllBitsSet;
        foreach (Vector<float> values in MemoryMarshal.Cast<byte, Vector<float>>(floats))
            tame &= Vector.LessThanOrEqual(Vector.Abs(values), new Vector<float>(LargestFloat));
        return tame == Vector<int>.AllBitsSet;
    }

    private Section Find(string name) => Array.FindIndex(_sections, each => each.Name.ToString() == name) switch
    {
        < 0 => throw Damaged($"it has no section '{name}'"),
        var index => _sections[index],
    };

    private InvalidDataException Invalid(string cause) => new($"{_path}: {cause}.");
}
