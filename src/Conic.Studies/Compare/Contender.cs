namespace Conic.Studies.Compare;

/// <summary>One setting of one method: what it achieves, and what it costs for each segment.</summary>
/// <param name="Outcome">Its rates. Close is localisation, and closest is identification.</param>
/// <param name="Basis">The singular-value stage ahead of it, if any.</param>
/// <param name="InnerProducts">The projection, filters and follow-up, in inner products of the full length.</param>
/// <param name="Microseconds">The measured time of the same, on one thread.</param>
internal sealed record Contender(
    Outcome Outcome, (int Rank, double KeptShare)? Basis, double InnerProducts, double Microseconds)
{
    public const string Flat = "flat", Conic = "conic", Coarsened = "coarsened";
    public const string Singular = "singular-value", SingularConic = "singular-value with conic";

    public string Method => Outcome.Strategy.Method;

    public double Detection => Outcome.Detection[0].Value;

    public double Localisation => Outcome.Close.Value;

    /// <summary>Its name for <c>--scheme</c>.</summary>
    public string Scheme => Method switch
    {
        Flat or Singular => "partition:1",
        Coarsened => $"medoids:{Outcome.Strategy.GroupSize}",
        _ => $"clustered:{Outcome.Strategy.GroupSize}",
    };

    public Row Row => new()
    {
        { "method", Method },
        { "scheme", Scheme },
        { "groups", Outcome.Strategy.FilterCount },
        { "rank", Basis?.Rank },
        { "kept_share", Basis?.KeptShare },
        { "snr", Outcome.Snr },
        { "inner_products", InnerProducts },
        { "microseconds", Microseconds },
        { "detection_rate", Outcome.Detection[0] },
        { "identification_rate", Outcome.Closest },
        { "localization_rate", Outcome.Close },
    };
}
