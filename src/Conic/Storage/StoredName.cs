using System.Runtime.CompilerServices;
using System.Text;

namespace Conic;

/// <summary>The name of a section or of a kind of file: up to 16 ASCII characters, padded with zeros.</summary>
[InlineArray(16)]
internal struct StoredName
{
    private byte _first;

    public StoredName(string name) => Encoding.ASCII.GetBytes(name, this);

    public override readonly string ToString() => Printable(((ReadOnlySpan<byte>)this).TrimEnd((byte)0));

    /// <summary>Decodes a name from a file, so that it is safe to show on a terminal.</summary>
    public static string Printable(ReadOnlySpan<byte> text) =>
        string.Concat(Encoding.UTF8.GetString(text).Select(letter => char.IsControl(letter) ? '?' : letter));
}
