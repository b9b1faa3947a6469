namespace Conic.Kernels;

/// <summary>The block sizes of <see cref="BatchProduct"/>, and each thread's scratch for one block.</summary>
internal static unsafe class ProductBlocks<T>
    where T : unmanaged
{
    /// <summary>Columns summed in one chain. This bounds the rounding error, and changing it changes results.</summary>
    public const int Columns = 512;

    /// <summary>Segments that share one reading of the templates. Their copy fits the second-level cache.</summary>
    public const int Segments = 120;

    /// <summary>Rows that share one copy of the segments. Their sums fit the second-level cache beside it.</summary>
    public const int Rows = 1024;

    /// <summary>The distance between copied segments: not a power of two, so they fall in different sets.</summary>
    public const int Pitch = Columns + 16;

    /// <summary>The rows of the widest tile.</summary>
    public const int TileRows = 32;

    [ThreadStatic]
    private static AlignedBuffer<T>? _scratch;

    /// <summary>Room for the copied segments, and after them for one tile of sums for each.</summary>
    public static T* Scratch => Buffer.Pointer;

    /// <summary>The same memory, which another product can use between calls of this one.</summary>
    public static Span<T> ScratchSpan => Buffer.Span;

    private static AlignedBuffer<T> Buffer => _scratch ??= new AlignedBuffer<T>(Segments * (Pitch + TileRows));
}
