namespace Conic;

/// <summary>Finds groups from the templates' own overlaps, in a time that grows about as their number does.</summary>
/// <remarks>
/// k-means costs templates × groups, so a large bank is first cut into cells that share the groups out.
/// </remarks>
internal static class OverlapClusters
{
    private const int MostAtOnce = 1024, GroupsPerCell = 384, MostCells = 64;

    /// <summary>
    /// At most <paramref name="count"/> groups, each with the member that overlaps its sum most first.
    /// </summary>
    public static int[][] Find(Sketches sketches, int count) =>
    [
        .. Split(sketches, [.. Enumerable.Range(0, sketches.Count)], count)
            .OrderBy(group => group[0])
            .Select(group => BestFirst(sketches, group)),
    ];

    private static IEnumerable<int[]> Split(Sketches sketches, int[] templates, int count)
    {
        if (count >= templates.Length)
            return templates.Select(template => new[] { template });
        if (count <= MostAtOnce)
            return SphericalKMeans.Cluster(sketches, templates, count);

        int[][] cells = SphericalKMeans.Cluster(sketches, templates, Math.Min(count / GroupsPerCell, MostCells));
        return cells.Length == 1 ? cells : cells.Zip(Shares(sketches, cells, count))
            .SelectMany(cell => Split(sketches, cell.First, cell.Second));
    }

    /// <summary>Gives each cell one group, and each further group to the cell whose loss it cuts most.</summary>
    private static int[] Shares(Sketches sketches, int[][] cells, int count)
    {
        // Shares go as √(size × summed mismatch): by size where cells are alike, and more to those that are wide.
        double[] losses = Array.ConvertAll(cells, cell =>
        {
            float[] centre = sketches.Centre(cell);
            return cell.Length * cell.Sum(template => Math.Max(1.0 - sketches.Overlap(template, centre), 0));
        });

        int[] shares = Array.ConvertAll(cells, _ => 1);
        double Gain(int cell) =>
            shares[cell] < cells[cell].Length ? losses[cell] / shares[cell] / (shares[cell] + 1) : -1;
        for (int given = cells.Length; given < count; given++)
            shares[Enumerable.Range(0, cells.Length).MaxBy(Gain)]++;
        return shares;
    }

    private static int[] BestFirst(Sketches sketches, int[] group)
    {
        float[] centre = sketches.Centre(group);
        int best = group.MaxBy(template => sketches.Overlap(template, centre));
        return [best, .. group.Where(template => template != best)];
    }
}
