namespace Conic;

/// <summary>Cuts a grid of templates into blocks. Templates and blocks both run fastest along the last axis.</summary>
internal sealed class GridBlocks
{
    private readonly int[] _grid;
    private readonly int[] _block;

    public GridBlocks(ReadOnlySpan<int> grid, ReadOnlySpan<int> block)
    {
        (_grid, _block) = (grid.ToArray(), block.ToArray());
        if (grid.IsEmpty || grid.Length != block.Length)
            throw new ArgumentException($"The grid has {grid.Length} axes, and a block has {block.Length}.");
        if (_grid.Concat(_block).Any(size => size < 1))
            throw new ArgumentException("Each size of the grid and of a block must be at least 1.");
        if (Volume(_grid) > ConicBank.MaxTemplateCount)
            throw new ArgumentException($"The grid has more than {ConicBank.MaxTemplateCount} templates.");
    }

    public int TemplateCount => (int)Volume(_grid);

    /// <summary>A block's sizes, such as <c>4x4</c>.</summary>
    public string Shape => string.Join('x', _block);

    /// <summary>The number of templates in a grid, as a double so that it cannot overflow.</summary>
    public static double Volume(int[] grid) => grid.Aggregate(1.0, (volume, size) => volume * size);

    /// <summary>The templates of each block, in rising order.</summary>
    public int[][] Groups() => Cut(run => run);

    /// <summary>The templates of each block, starting with the one at its centre, or just past it.</summary>
    public int[][] CentresFirst() =>
        Cut(run => [run[run.Length / 2], .. run[..(run.Length / 2)], .. run[((run.Length / 2) + 1)..]]);

    /// <summary>A block is the product of one run of places along each axis.</summary>
    private int[][] Cut(Func<int[], int[]> arrange)
    {
        int[][] groups = [[0]];
        foreach ((int size, int step) in _grid.Zip(_block))
        {
            int[][] runs = [.. Enumerable.Range(0, size).Chunk(step).Select(arrange)];
            groups =
            [
                .. from outer in groups
                   from run in runs
                   select outer.SelectMany(_ => run, (row, place) => (row * size) + place).ToArray(),
            ];
        }

        return groups;
    }
}
