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

    /// <summary>Gives text to the caller, whole or not at all.</summary>
    public static void Copy(string value, Integer capacity, Pointer<byte> destination)
    {
        byte[] text = Encoding.UTF8.GetBytes(value + '\0');
        capacity.AtLeast(text.Length);
        text.CopyTo(destination.Span(text.Length));
    }
}
