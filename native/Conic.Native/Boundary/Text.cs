using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace Conic.Native;

/// <summary>A C string from the caller, with its name in conic.h.</summary>
internal readonly unsafe struct Text(byte* start, string name)
{
    public ReadOnlySpan<byte> Bytes =>
        start == null ? throw Handle.Null(name) : MemoryMarshal.CreateReadOnlySpanFromNullTerminated(start);

    public string Value =>
        Utf8.IsValid(Bytes) ? Encoding.UTF8.GetString(Bytes) : throw new ArgumentException($"{name} is not UTF-8.");
}
