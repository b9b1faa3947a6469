using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Lloyd's k-means in a flat space, started from the points that lie farthest apart.</summary>
/// <param name="points">The points, one after another.</param>
/// <param name="dimensions">The coordinates of each.</param>
internal sealed class KMeans(float[] points, int dimensions)
{
    private const int Rounds = 12;

    private readonly float[] _difference = new float[dimensions];

    /// <summary>Splits points, given by index, into at most <paramref name="count"/> clusters.</summary>
    /// <returns>Each cluster's members, the most central first.</returns>
    public List<int[]> Cluster(int[] members, int count)
    {
        List<float[]> centres = FarthestPoints(members, count);
        var labels = new int[members.Length];
        Array.Fill(labels, -1);
        for (int round = 0; round < Rounds && Assign(members, centres, labels); round++)
        {
            foreach (IGrouping<int, int> cluster in Clusters(members, labels))
                centres[cluster.Key] = Mean([.. cluster]);
        }

        return [.. Clusters(members, labels).Select(c => c.OrderBy(i => Distance(i, centres[c.Key])).ToArray())];
    }

    private static IEnumerable<IGrouping<int, int>> Clusters(int[] members, int[] labels) =>
        members.Index().GroupBy(member => labels[member.Index], member => member.Item);

    private Span<float> Point(int member) => points.AsSpan(member * dimensions, dimensions);

    /// <summary>The squared distance, by our own sum, whose bits do not depend on where the arrays lie.</summary>
    private float Distance(int member, float[] centre)
    {
        TensorPrimitives.Subtract(Point(member), centre, _difference);
        return InnerProduct.Real<float>(_difference, _difference);
    }

    private float[] Mean(int[] members)
    {
        var mean = new float[dimensions];
        foreach (int member in members)
            RowSum.Add<float>(Point(member), 1f / members.Length, mean);
        return mean;
    }

    private List<float[]> FarthestPoints(int[] members, int count)
    {
        List<float[]> centres = [];
        var nearest = new float[members.Length];
        Array.Fill(nearest, float.MaxValue);
        int farthest = 0;
        while (centres.Count < count && nearest[farthest] > 0)
        {
            centres.Add([.. Point(members[farthest])]);
            for (int i = 0; i < members.Length; i++)
                nearest[i] = Math.Min(nearest[i], Distance(members[i], centres[^1]));
            farthest = TensorPrimitives.IndexOfMax<float>(nearest);
        }

        return centres;
    }

    /// <summary>Labels each member with its nearest centre, and returns whether any label changed.</summary>
    private bool Assign(int[] members, List<float[]> centres, int[] labels)
    {
        bool changed = false;
        var distances = new float[centres.Count];
        for (int i = 0; i < members.Length; i++)
        {
            for (int c = 0; c < distances.Length; c++)
                distances[c] = Distance(members[i], centres[c]);
            int nearest = TensorPrimitives.IndexOfMin<float>(distances);
            changed |= nearest != labels[i];
            labels[i] = nearest;
        }

        return changed;
    }
}
