namespace Conic.Native;

/// <summary>The columns that a caller can ask of a kind of item. Writing a table allocates nothing.</summary>
internal sealed class Columns<T>(params (string Name, Func<T, double> Read)[] entries)
{
    private readonly Names<Func<T, double>> _readers = new("column", entries);

    /// <summary>Checks the names, and that there can be a table of so many rows.</summary>
    public Table Choose(Text columns, Pointer<double> values, long rowCount)
    {
        ReadOnlySpan<int> chosen = _readers.IndicesOf(columns);
        values.RequireRows(rowCount, chosen.Length, chosen.Length);
        return new Table(_readers, chosen, values);
    }

    /// <summary>Writes a table of one row.</summary>
    public void Write(T item, Text columns, Pointer<double> values) => Choose(columns, values, 1).Write(0, item);

    /// <summary>Writes the first items, as many as there is room for.</summary>
    public void Write(IReadOnlyList<T> items, Text columns, Pointer<double> values, long capacity)
    {
        int count = (int)Math.Min(items.Count, capacity);
        Table table = Choose(columns, values, count);
        for (int row = 0; row < count; row++)
            table.Write(row, items[row]);
    }

    /// <summary>The caller's array, with the columns that it is to hold.</summary>
    public readonly ref struct Table(Names<Func<T, double>> readers, ReadOnlySpan<int> chosen, Pointer<double> values)
    {
        private readonly ReadOnlySpan<int> _chosen = chosen;

        public int Width => _chosen.Length;

        public void Write(long row, T item)
        {
            Span<double> cells = values.Slice(row * Width, Width);
            for (int column = 0; column < cells.Length; column++)
                cells[column] = readers[_chosen[column]](item);
        }
    }
}
