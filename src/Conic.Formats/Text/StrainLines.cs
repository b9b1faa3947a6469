using System.Buffers.Binary;
using System.IO.Compression;

namespace Conic.Formats;

/// <summary>Streams the trimmed lines of a text, gzipped or not, that may be too long for memory.</summary>
internal sealed class StrainLines : IDisposable
{
    private const int LongestLine = 1 << 16;

    private readonly string _path;
    private readonly FileStream _file;
    private readonly char[] _buffer = new char[LongestLine];
    private readonly bool _isGzip;
    private StreamReader? _reader;
    private CountingStream? _bytes;
    private int _start, _end;
    private bool _afterReturn;

    public StrainLines(string path)
    {
        (_path, _file) = (path, InputFile.Open(path));
        _isGzip = _file.ReadByte() == 0x1F && _file.ReadByte() == 0x8B;
    }

    /// <summary>The number of the latest line, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The bytes of text so far, after inflation.</summary>
    public long BytesRead => _bytes?.Position ?? 0;

    /// <summary>Gives the next line, which lasts until the one after it is read.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            if (_afterReturn && _start < _end)
                (_start, _afterReturn) = (_buffer[_start] == '\n' ? _start + 1 : _start, false);

            int length = _buffer.AsSpan(_start.._end).IndexOfAny('\r', '\n');
            if (length < 0 && Refill())
                continue;

            line = _buffer.AsSpan(_start, length < 0 ? _end - _start : length).Trim();
            if (_start == _end)
                return false;

            _start = length < 0 ? _end : _start + length + 1;
            _afterReturn = _buffer[_start - 1] == '\r';
            Number++;
            return true;
        }
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _bytes?.Dispose();
        _file.Dispose();
    }

    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length)
            throw Error($"line {Number + 1} has {LongestLine} characters or more; strain as text has a value a line");

        _reader ??= OpenReader();
        int count = Inflating(() => _reader.Read(_buffer.AsSpan(_end)));
        if (_buffer.AsSpan(_end, count).Contains('\0'))
            throw Error("this is a binary or damaged file; strain is read from HDF5, GWF, .npy or text");
        if (count == 0 && _isGzip && !EndsWithItsLength())
            throw Error("the gzip archive is cut short, or is several archives in one");

        _end += count;
        return count > 0;
    }

    private StreamReader OpenReader()
    {
        byte[] head = new byte[4096];
        int length;
        using (CountingStream first = OpenBytes())
            length = Inflating(() => first.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        if (TextFile.BinaryKind(head) is { } kind)
            throw Error($"this {(_isGzip ? "archive holds" : "is")} {kind}; unpack it first");

        _bytes = OpenBytes();
        return new StreamReader(_bytes, TextFile.GuessEncoding(head.AsSpan(0, length)), true, LongestLine);
    }

    private CountingStream OpenBytes()
    {
        _file.Position = 0;
        return _isGzip
            ? new CountingStream(new GZipStream(_file, CompressionMode.Decompress, leaveOpen: true), leaveOpen: false)
            : new CountingStream(_file, leaveOpen: true);
    }

    /// <summary>GZipStream takes an early end of its input for the end of the text.</summary>
    private bool EndsWithItsLength()
    {
        Span<byte> trailer = stackalloc byte[4];
        RandomAccess.Read(_file.SafeFileHandle, trailer, Math.Max(0, _file.Length - trailer.Length));
        return BinaryPrimitives.ReadUInt32LittleEndian(trailer) == (uint)BytesRead;
    }

    private int Inflating(Func<int> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (_isGzip && error is InvalidDataException or IOException)
        {
            throw Error("the gzip archive is damaged");
        }
    }

    private InvalidDataException Error(string cause) => new($"{_path}: {cause}.");
}
