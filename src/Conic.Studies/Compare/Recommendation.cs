namespace Conic.Studies.Compare;

/// <summary>Answers "should I compress this bank, and how?".</summary>
internal static class Recommendation
{
    /// <summary>The most that a recommended setting may lose of the flat bank's rates.</summary>
    public const double DetectionLoss = 0.01, LocalisationLoss = 0.05;

    /// <summary>A smaller gain is not worth a change.</summary>
    private const double LeastGain = 1.5;

    /// <summary>Times within this ratio are a tie, which the clock's noise must not decide.</summary>
    private const double Tie = 1.2;

    /// <summary>Outside these detection rates, a poor method cannot be told from a good one.</summary>
    private const double Faint = 0.1, Saturated = 0.999;

    /// <summary>A few sentences. The first contender is the flat bank.</summary>
    public static string For(IReadOnlyList<Contender> contenders)
    {
        Contender flat = contenders[0];
        Contender[] gains = [.. contenders
            .Where(other => LeastGain * other.InnerProducts <= flat.InnerProducts)
            .Where(other => LeastGain * other.Microseconds <= flat.Microseconds)];
        Contender[] sound = [.. gains
            .Where(other => other.Detection >= flat.Detection - DetectionLoss)
            .Where(other => other.Localisation >= flat.Localisation - LocalisationLoss)];
        Contender? best = Fastest(sound), plain = Fastest([.. sound.Where(other => other.Basis is null)]);

        string rule = $"detection within {DetectionLoss} and localisation within {LocalisationLoss} of the flat bank's";
        List<string> sentences =
        [
            best is not null
                ? $"Use {Describe(best, flat)}. Nothing clearly faster keeps {rule}."
                : $"Do not compress this bank: no setting that is {LeastGain} times cheaper keeps {rule}.",
        ];
        if (best?.Basis is not null && plain is not null)
            sentences.Add($"Without a basis, use {Describe(plain, flat)}.");
        if (best is null && gains.MaxBy(other => other.Detection) is { } nearest)
            sentences.Add($"The most sensitive is {Describe(nearest, flat)}.");
        if (contenders.All(other => other.Basis is null))
            sentences.Add($"The bank's rank is too high for a singular-value basis of {BasisFinder.MostRank} vectors.");
        if (flat.Detection is < Faint or > Saturated)
        {
            sentences.Add($"The flat bank detects {(flat.Detection < Faint ? "few" : "nearly all")} signals at an SNR "
                + $"of {flat.Outcome.Snr}, so this says little about signals near the threshold.");
        }

        return string.Join(' ', sentences);
    }

    private static Contender? Fastest(Contender[] contenders) => contenders
        .Where(contender => contender.Microseconds <= Tie * contenders.Min(other => other.Microseconds))
        .MaxBy(contender => contender.Detection + contender.Localisation);

    private static string Describe(Contender contender, Contender flat)
    {
        string basis = contender.Basis is var (rank, share)
            ? $"a singular-value basis that keeps {share:0.##%} ({rank} vectors, --kept-share {share})"
            : "";
        string what = contender.Method switch
        {
            Contender.Conic => $"the conic bank {contender.Scheme}",
            Contender.Coarsened => $"the coarsened bank {contender.Scheme}",
            Contender.Singular => basis,
            _ => $"{basis} with the conic bank {contender.Scheme} inside it",
        };
        return $"{what}: {flat.Microseconds / contender.Microseconds:0.#} times as fast as the flat bank, with "
            + $"{flat.InnerProducts / contender.InnerProducts:0.#} times fewer inner products, detection "
            + $"{contender.Detection:F3} against {flat.Detection:F3}, and localisation {contender.Localisation:F3} "
            + $"against {flat.Localisation:F3}";
    }
}
