namespace Conic.Native;

/// <summary>An array or a result that belongs to the caller, with its name in conic.h.</summary>
internal readonly unsafe struct Pointer<T>(T* start, string name)
    where T : unmanaged
{
    // No x86-64 process has more addresses than this.
    private const long MostBytes = 1L << 56;

    public ref T Value => ref Span(1)[0];

    public Span<T> Span(int count) => Slice(0, count);

    public Span<T> Slice(long first, int count) =>
        start == null && count > 0 ? throw Handle.Null(name) : new Span<T>(start + first, count);

    /// <summary>Checks that there can be such an array here, and gives the addresses that it spans.</summary>
    public (nuint Start, nuint End) RequireRows(long count, long length, long stride)
    {
        if (count == 0)
            return default;
        if (start == null)
            throw Handle.Null(name);

        Int128 elements = Math.BigMul(count - 1, stride) + length;
        return elements <= MostBytes / sizeof(T)
            ? ((nuint)start, (nuint)(start + (long)elements))
            : throw new ArgumentException($"The size of {name} overflows: {count} rows with a stride of {stride}.");
    }
}
