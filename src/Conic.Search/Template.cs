namespace Conic.Search;

/// <summary>A compact binary whose spins lie along its orbital angular momentum.</summary>
/// <param name="Mass1">One body's mass in the detector's frame, in solar masses.</param>
/// <param name="Mass2">The other body's mass. Either may be the larger.</param>
/// <param name="Spin1z">The first body's dimensionless spin χ₁, from −1 to 1.</param>
/// <param name="Spin2z">The second body's dimensionless spin χ₂.</param>
public readonly record struct Template(double Mass1, double Mass2, double Spin1z = 0, double Spin2z = 0)
{
    /// <summary>
    /// A bank's f_lower: where this template starts, in hertz, if that is above the search's low frequency.
    /// </summary>
    public double FLower { get; init; }

    /// <summary>
    /// This template's model, unless <see cref="CompressionOptions.Approximant"/> names one for the whole bank.
    /// </summary>
    public Approximant Approximant { get; init; }

    /// <summary>M = m₁ + m₂, in solar masses.</summary>
    public double TotalMass => Mass1 + Mass2;

    /// <summary>(m₁m₂)^(3/5) / M^(1/5), in solar masses. NaN for the default template, which has no masses.</summary>
    public double ChirpMass => TotalMass * Math.Pow(SymmetricMassRatio, 0.6);

    /// <summary>η = m₁m₂ / M².</summary>
    internal double SymmetricMassRatio => Mass1 / TotalMass * (Mass2 / TotalMass);

    /// <summary>Why no such binary can exist, or null if it can.</summary>
    internal string? FindFault() =>
        MassFault("mass1", Mass1) ?? MassFault("mass2", Mass2)
        ?? SpinFault("spin1z", Spin1z) ?? SpinFault("spin2z", Spin2z)
        ?? (FLower is >= 0 and < double.PositiveInfinity ? null : $"f_lower is {FLower}")
        ?? (Enum.IsDefined(Approximant) ? null : $"there is no approximant {Approximant}");

    private static string? MassFault(string name, double mass) =>
        mass > 0 && double.IsFinite(mass) ? null : $"{name} is {mass}, but a mass must be positive and finite";

    private static string? SpinFault(string name, double spin) =>
        Math.Abs(spin) <= 1 ? null : $"{name} is {spin}, but a spin must lie between -1 and 1";
}
