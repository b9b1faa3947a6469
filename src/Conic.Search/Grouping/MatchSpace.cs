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
    private const int Nodes = 32, Dimensions = 2 * Nodes;

    private readonly float[] _points;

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

    /// <inheritdoc cref="KMeans.Cluster"/>
    public List<int[]> Cluster(int[] members, int count) => new KMeans(_points, Dimensions).Cluster(members, count);

    /// <summary>A unit vector. No node is quite empty, so that a line can be fitted to the narrowest band.</summary>
    private static void FillAmplitude(Waveform waveform, FrequencyGrid grid, Span<float> amplitude)
    {
        waveform.FillGains(grid, amplitude);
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

    private Span<float> Point(int member) => _points.AsSpan(member * Dimensions, Dimensions);
}
