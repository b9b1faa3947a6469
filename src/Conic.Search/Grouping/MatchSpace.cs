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

    public MatchSpace(Waveform[] waveforms, Family family, SignalPower power)
    {
        Members = [.. family.Members];
        _points = new float[Members.Length * Dimensions];
        double top = Members.Max(member => waveforms[member.TemplateId].EndFrequency);
        var grid = new FrequencyGrid(power.Quantiles(Nodes, top));
        double[] reference = new double[Nodes], phase = new double[Nodes];
        waveforms[family.ReferenceId].Phase(grid, reference);

        for (int i = 0; i < Members.Length; i++)
        {
            Waveform waveform = waveforms[Members[i].TemplateId];
            Span<float> amplitude = Point(i)[Nodes..];
            FillAmplitude(waveform, grid, amplitude);
            waveform.Phase(grid, phase);
            TensorPrimitives.Subtract(phase, reference, phase);

            var (offset, slope) = FitLine(grid.Frequencies, phase, amplitude);
            Members[i] = Members[i] with { Delay = slope / Math.Tau, Phase = offset };
            for (int j = 0; j < Nodes; j++)
                Point(i)[j] = amplitude[j] * (float)(phase[j] - offset - slope * grid.Frequencies[j]);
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

    /// <summary>A unit vector. No node is quite empty, so that a line can be fitted to the narrowest band.</summary>
    private static void FillAmplitude(Waveform waveform, FrequencyGrid grid, Span<float> amplitude)
    {
        if (!waveform.Gains(grid, amplitude))
            amplitude.Fill(1);
        for (int j = 0; j < Nodes; j++)
            amplitude[j] = (j < 2 || grid.Frequencies[j] <= waveform.EndFrequency ? amplitude[j] : 0) + 1e-6f;
        TensorPrimitives.Divide(amplitude, Norm.Of<float>(amplitude), amplitude);
    }

    /// <summary>The least-squares line, with the squared amplitudes as weights.</summary>
    private static (double Offset, double Slope) FitLine(ReadOnlySpan<double> f, double[] phase, Span<float> amplitude)
    {
        double total = 0, meanF = 0, meanPhase = 0, variance = 0, covariance = 0;
        for (int j = 0; j < Nodes; j++)
        {
            double weight = (double)amplitude[j] * amplitude[j], step = f[j] - meanF;
            total += weight;
            (meanF, meanPhase) = (meanF + weight / total * step, meanPhase + weight / total * (phase[j] - meanPhase));
            variance += weight * step * (f[j] - meanF);
            covariance += weight * step * (phase[j] - meanPhase);
        }

        return (meanPhase - covariance / variance * meanF, covariance / variance);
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
