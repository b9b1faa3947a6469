namespace Conic;

/// <summary>What one scheme would cost and find, with X_max on orthogonal templates.</summary>
public sealed record PlannedScheme
{
    internal PlannedScheme(
        string name, int groupCount, double compression, double thresholdSnr, double detectionRate, bool isExact) =>
        (Name, GroupCount, Compression, ThresholdSnr, DetectionRate, IsExact) =
        (name, groupCount, compression, thresholdSnr, detectionRate, isExact);

    /// <summary>The scheme, as <see cref="Scheme.Parse"/> takes it.</summary>
    public string Name { get; }

    /// <summary>The number of conic templates, M.</summary>
    public int GroupCount { get; }

    /// <summary>κ = 1 − M/N.</summary>
    public double Compression { get; }

    /// <summary>ρ_T: the threshold over the deviation of one X_m.</summary>
    public double ThresholdSnr { get; }

    /// <summary>The probability P_D that a signal passes the threshold.</summary>
    public double DetectionRate { get; }

    /// <summary>False for a base scheme or a partition with a short group, whose rates are estimates.</summary>
    public bool IsExact { get; }
}
