namespace Conic.Search;

/// <summary>A model that turns a template's parameters into a waveform.</summary>
public enum Approximant
{
    /// <summary>
    /// Each template's own model. For one that names none: TaylorF2 below a total mass of 4, else IMRPhenomD.
    /// </summary>
    Auto = 0,

    /// <summary>The inspiral at 3.5PN order with aligned spins, up to the innermost stable circular orbit.</summary>
    TaylorF2 = 1,

    /// <summary>Inspiral, merger and ringdown of black holes with aligned spins.</summary>
    IMRPhenomD = 2,
}
