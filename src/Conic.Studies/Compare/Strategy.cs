using Conic.Kernels;

namespace Conic.Studies.Compare;

/// <summary>A way to search a bank: filter with M sums of templates, then follow up the loudest (I_1).</summary>
/// <param name="Method">Its name in tables and legends.</param>
/// <param name="GroupSize">The mean number of templates that a filter stands for, P.</param>
/// <param name="Summed">The templates that are summed into each filter.</param>
/// <param name="Candidates">The templates among which each filter's follow-up chooses.</param>
/// <param name="Normalized">Whether each sum is divided by its norm.</param>
internal sealed record Strategy(
    string Method, int GroupSize, int[][] Summed, int[][] Candidates, bool Normalized = true)
{
    /// <summary>M.</summary>
    public int FilterCount => Summed.Length;

    /// <summary>Every template is a filter.</summary>
    public static Strategy Flat(string method, int templateCount) =>
        Thinned(method, groupSize: 1, Enumerable.Range(0, templateCount));

    /// <summary>The paper's coarsened bank: some templates, and no follow-up.</summary>
    public static Strategy Thinned(string method, int groupSize, IEnumerable<int> kept)
    {
        int[][] singles = [.. kept.Select(template => new[] { template })];
        return new(method, groupSize, singles, singles);
    }

    /// <summary>The sums of a scheme's groups.</summary>
    public static Strategy Sums(string method, int groupSize, Scheme scheme, bool normalized = true)
    {
        int[][] groups = [.. Enumerable.Range(0, scheme.GroupCount).Select(group => scheme.Group(group).ToArray())];
        return new(method, groupSize, groups, groups, normalized);
    }

    /// <summary>The sums of overlap clusters, and their best members with the same follow-up.</summary>
    public static (Strategy Sums, Strategy Medoids) Clusters(
        Vectors templates, int groupSize, int seed, string sumsMethod = "clustered", string medoidsMethod = "medoids")
    {
        Scheme scheme = Scheme.Medoids(templates.Values, templates.Length, groupSize, seed);
        Strategy sums = Sums(sumsMethod, groupSize, scheme);
        int[][] medoids = [.. Enumerable.Range(0, scheme.GroupCount).Select(group => scheme.Summed(group).ToArray())];
        return (sums, sums with { Method = medoidsMethod, Summed = medoids });
    }

    /// <summary>The inner products that a filter's follow-up takes. A lone candidate needs none.</summary>
    public int FollowUpCost(int filter) => Candidates[filter].Length > 1 ? Candidates[filter].Length : 0;

    /// <summary>The filters, ready for the batch product.</summary>
    public PackedMatrix<float> Filters(Vectors templates)
    {
        var filters = PackedMatrix<float>.Allocate(FilterCount, templates.Length);
        float[] sum = new float[templates.Length];
        for (int filter = 0; filter < FilterCount; filter++)
        {
            Array.Clear(sum);
            foreach (int template in Summed[filter])
                RowSum.Add<float>(templates[template], sum);
            if (Normalized)
                Vectors.Normalize(sum);
            filters.SetRow(filter, sum);
        }

        return filters;
    }
}
