namespace Conic.Search;

/// <summary>A model that turns a template's parameters into a waveform.</summary>
public enum Approximant
{
    /// <summary>The inspiral at 3.5PN order with aligned spins, up to the innermost stable circular orbit.</summary>
    TaylorF2,

    /// <summary>Inspiral, merger and ringdown of black holes with aligned spins.</summary>
    IMRPhenomD,
}
