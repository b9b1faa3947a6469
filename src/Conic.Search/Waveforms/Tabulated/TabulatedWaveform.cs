namespace Conic.Search;

/// <summary>A waveform as tables of its gain and unwrapped phase, at nodes evenly spaced in ln f.</summary>
/// <remarks>
/// Between nodes it is the cubic through the nearest four. Outside the tables its delay stays constant; its gain
/// fades out below them, and holds above them, where it ends.
/// </remarks>
internal sealed class TabulatedWaveform : Waveform
{
    public const int FewestNodes = 4;

    private const int HeadValues = 2;

    private readonly double[] _gains, _phases;
    private readonly double _start, _logStart, _nodesPerLog, _startSlope, _endSlope;

    /// <summary>Takes over tables that run from <paramref name="start"/> to <paramref name="end"/> hertz.</summary>
    public TabulatedWaveform(double start, double end, double[] gains, double[] phases)
    {
        (_start, EndFrequency, _gains, _phases) = (start, end, gains, phases);
        _logStart = Math.Log(start);
        _nodesPerLog = LastNode / Math.Log(end / start);
        _startSlope = Slope(start);

        // The last nodes have little power, so a chord is steadier than their tangent.
        _endSlope = (phases[^1] - phases[^FewestNodes]) / (end - FrequencyOf(phases.Length - FewestNodes));
        PeakFrequency = Enumerable.Range(0, LastNode).Select(FrequencyOf).FirstOrDefault(f => Slope(f) >= 0, end);
    }

    public override double EndFrequency { get; }

    public override double PeakFrequency { get; }

    private int LastNode => _phases.Length - 1;

    /// <summary>The inverse of <see cref="ToTables"/>.</summary>
    /// <exception cref="ArgumentException">These are no such tables.</exception>
    public static TabulatedWaveform FromTables(ReadOnlySpan<double> tables)
    {
        int nodes = (tables.Length - HeadValues) / 2;
        if (nodes < FewestNodes || tables.Length % 2 != 0 || !(tables[0] >= 1 && tables[1] > 1.001 * tables[0]))
            throw new ArgumentException("The tables of a waveform have an impossible band.");

        double[] gains = tables.Slice(HeadValues, nodes).ToArray(), phases = tables[^nodes..].ToArray();
        return tables[1] < 1e6 && gains.All(gain => gain is >= 0 and < 1e9) && gains.Max() > 1e-3
            && phases.All(phase => Math.Abs(phase) < 1e9)
            ? new(tables[0], tables[1], gains, phases)
            : throw new ArgumentException("The tables of a waveform have impossible values.");
    }

    /// <summary>The first and last frequencies, then the gains, then as many phases.</summary>
    public double[] ToTables() => [_start, EndFrequency, .. _gains, .. _phases];

    public override void Phase(FrequencyGrid grid, Span<double> phase)
    {
        ReadOnlySpan<double> f = grid.Frequencies;
        for (int k = 0; k < phase.Length; k++)
        {
            phase[k] = f[k] < _start ? _phases[0] + _startSlope * (f[k] - _start)
                : f[k] > EndFrequency ? _phases[^1] + _endSlope * (f[k] - EndFrequency)
                : Cubic(_phases, Position(grid, k)).Value;
        }
    }

    public override bool Gains(FrequencyGrid grid, Span<float> gains)
    {
        for (int k = 0; k < gains.Length; k++)
        {
            double x = Math.Min(Position(grid, k), LastNode);
            gains[k] = (float)Math.Max(0, x < 0 ? _gains[0] * (1 + x) : Cubic(_gains, x).Value);
        }

        return true;
    }

    public override double TimeToMerger(double frequency) =>
        -(frequency >= EndFrequency ? _endSlope : Slope(Math.Max(frequency, _start))) / Math.Tau;

    /// <summary>Where a grid's frequency lies among the nodes, which are at whole numbers.</summary>
    public double Position(FrequencyGrid grid, int k) => (3 * grid.LogCubeRoots[k] - _logStart) * _nodesPerLog;

    /// <summary>Newton's form of the cubic through the four nodes around <paramref name="x"/>.</summary>
    private static (double Value, double Slope) Cubic(double[] table, double x)
    {
        int j = Math.Clamp((int)x - 1, 0, table.Length - FewestNodes);
        double t = x - j, first = table[j + 1] - table[j], second = (table[j + 2] - table[j + 1] - first) / 2;
        double third = (table[j + 3] - table[j] - 3 * (table[j + 2] - table[j + 1])) * (1.0 / 6);
        return (table[j] + t * (first + (t - 1) * (second + (t - 2) * third)),
            first + (2 * t - 1) * second + (3 * t * (t - 2) + 2) * third);
    }

    private double FrequencyOf(int node) => _start * Math.Exp(node / _nodesPerLog);

    /// <summary>ψ′ within the tables.</summary>
    private double Slope(double frequency) =>
        Cubic(_phases, Math.Log(frequency / _start) * _nodesPerLog).Slope * _nodesPerLog / frequency;
}
