namespace Conic.Search;

/// <summary>How one search runs. What a bank was compressed for is in <see cref="CompressionOptions"/>.</summary>
public sealed record SearchOptions
{
    /// <summary>The SNR that a trigger must reach, or null for the bank's. The bank's recovery holds at any.</summary>
    public double? SnrThreshold { get; init; }

    /// <summary>How many threads filter. The triggers do not depend on it.</summary>
    public int Threads { get; init; } = 1;
}
