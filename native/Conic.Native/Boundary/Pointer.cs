namespace Conic.Native;

/// <summary>An array or a result that belongs to the caller, with its name in conic.h.</summary>
internal readonly unsafe struct Pointer<T>(T* start, string name)
    where T : unmanaged
{
    // No x86-64 process has more addresses than this.
    private const long MostBytes = 1L << 56;

    public bool IsNull => start == null;

    public ref T Value => ref Span(1)[0];

    public Span<T> Span(int count) => Slice(0, count);

    public Span<T> Slice(long first, int count) =>
        IsNull && count > 0 ? throw Handle.Null(name) : new Span<T>(start + first, count);

    /// <summary>One element of an array that the caller may have left out.</summary>
    public T GetOrZero(long index) => IsNull ? default : start[index];

    /// <summary>Sets one element of a result that the caller may have declined.</summary>
    public void SetIfWanted(long index, T value)
    {
        if (!IsNull)
            start[index] = value;
    }

    /// <summary>Checks that there can be such an array here, and gives the addresses that it spans.</summary>
    public (nuint Start, nuint End) RequireRows(long count, long length, long stride)
    {
        if (count == 0)
            return default;
        if (IsNull)
            throw Handle.Null(name);

        Int128 elements = Math.BigMul(count - 1, stride) + length;
        return elements <= MostBytes / sizeof(T)
            ? ((nuint)start, (nuint)(start + (long)elements))
            : throw new ArgumentException($"The size of {name} overflows: {count} rows with a stride of {stride}.");
    }
}
