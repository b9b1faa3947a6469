using System.Runtime.InteropServices;

namespace Conic.Formats.Npy;

/// <summary>Streams rows into a two-dimensional float32 NumPy array.</summary>
internal sealed class NpyWriter
{
    private readonly Stream _stream;

    /// <summary>Writes the header. The caller then owes exactly <paramref name="rowCount"/> rows.</summary>
    public NpyWriter(Stream stream, long rowCount, int rowLength)
    {
        _stream = stream;
        new NpyHeader(BitConverter.IsLittleEndian ? "<f4" : ">f4", false, [rowCount, rowLength]).Write(stream);
    }

    public void Write(ReadOnlySpan<float> rows) => _stream.Write(MemoryMarshal.AsBytes(rows));
}
