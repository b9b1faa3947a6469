using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// A family's members as points of a flat space, where half the squared distance is about the mismatch.
/// </summary>
/// <remarks>
/// The coordinates are a template's phase, less its best constant and linear part, and its amplitude, at
/// frequencies that each stand for an equal share of the SNR.
/// </remarks>
internal sealed class MatchSpace
{
    private const int Nodes = 32, Dimensions = 2 * Nodes, Rounds = 12;

    private readonly float[] _points, _difference = new float[Dimensions];

    public MatchSpace(Template[] templates, Family family, SignalPower power)
    {
        Members = [.. family.Members];
        _points = new float[Members.Length * Dimensions];
        double top = Members.Max(member => TaylorF2.EndFrequency(templates[member.TemplateId]));
        var grid = new FrequencyGrid(power.Quantiles(Nodes, top));
        double[] reference = new double[Nodes], phase = new double[Nodes];
        TaylorF2.Phase(templates[family.ReferenceId], grid, reference);

        for (int i = 0; i < Members.Length; i++)
        {
            Template template = templates[Members[i].TemplateId];
            TaylorF2.Phase(template, grid, phase);
            TensorPrimitives.Subtract(phase, reference, phase);
            int inBand = Nodes;
            while (inBand > 2 && grid.Frequencies[inBand - 1] > TaylorF2.EndFrequency(template))
                inBand--;

            var (offset, slope) = MathNet.Numerics.Fit.Line([.. grid.Frequencies[..inBand]], phase[..inBand]);
            Members[i] = Members[i] with { Delay = slope / Math.Tau, Phase = offset };
            for (int j = 0; j < inBand; j++)
            {
                Point(i)[j] = (float)((phase[j] - offset - slope * grid.Frequencies[j]) / Math.Sqrt(inBand));
                Point(i)[Nodes + j] = 1 / MathF.Sqrt(inBand);
            }
        }
    }

    /// <summary>The members, aligned with the family's reference by least squares.</summary>
    public Member[] Members { get; }

    /// <summary>Splits members, given by index, into at most <paramref name="count"/> clusters by k-means.</summary>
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

    private Span<float> Point(int member) => _points.AsSpan(member * Dimensions, Dimensions);

    /// <summary>The squared distance, by our own sum, whose bits do not depend on where the arrays lie.</summary>
    private float Distance(int member, float[] centre)
    {
        TensorPrimitives.Subtract(Point(member), centre, _difference);
        return InnerProduct.Real<float>(_difference, _difference);
    }

    private float[] Mean(int[] members)
    {
        var mean = new float[Dimensions];
        foreach (int member in members)
            RowSum.Add<float>(Point(member), 1f / members.Length, mean);
        return mean;
    }

    private List<float[]> FarthestPoints(int[] members, int count)
    {
        List<float[]> centres = [];
        var nearest = new float[members.Length];
        Array.Fill(nearest, float.MaxValue);
        for (int next = 0; centres.Count < count
            && nearest[next] > 0; next = TensorPrimitives.IndexOfMax<float>(nearest))
        {
            centres.Add([.. Point(members[next])]);
            for (int i = 0; i < members.Length; i++)
                nearest[i] = Math.Min(nearest[i], Distance(members[i], centres[^1]));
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
