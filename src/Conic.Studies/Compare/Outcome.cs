namespace Conic.Studies.Compare;

/// <summary>How one strategy did on one population at one SNR.</summary>
/// <param name="Strategy">What searched.</param>
/// <param name="Population">The name of what was sought.</param>
/// <param name="Snr">The true SNR, ρ.</param>
/// <param name="Threshold">λ_T, at the first false-alarm rate.</param>
/// <param name="Detection">P_D, at each false-alarm rate.</param>
/// <param name="Close">The share of all trials, detected or not, that met <see cref="Population.IsClose"/>.</param>
/// <param name="Closest">The same for <see cref="Population.IsClosest"/>.</param>
/// <param name="Evaluations">The mean of N_eval: the filters and one follow-up.</param>
internal sealed record Outcome(
    Strategy Strategy,
    string Population,
    double Snr,
    double Threshold,
    Estimate[] Detection,
    Estimate Close,
    Estimate Closest,
    double Evaluations);
