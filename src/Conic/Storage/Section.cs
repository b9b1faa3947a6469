using System.Runtime.InteropServices;

namespace Conic;

/// <summary>One entry in the table of a <c>.conic</c> file, as it is stored.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Section
{
    public const int Size = 40;

    public StoredName Name;
    public long Offset;

    /// <summary>The number of bytes, without the padding.</summary>
    public long Length;

    /// <summary>Covers the padding too.</summary>
    public ulong Checksum;
}
