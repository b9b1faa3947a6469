using Conic.Search;

namespace Conic.Cli;

/// <summary>Says when a stored bank's groups no longer suit the search that uses them.</summary>
internal static class CompressionAdvice
{
    private const double NotableSlowing = 1.3, NotableRise = 1;

    public static string? For(SearchBank bank, StrainSearch search, CompressionOptions wanted)
    {
        const string Advice = "The recovery holds, but compressing again for this search would make it faster.";
        CompressionOptions stored = bank.Options;
        if (search.ExpectedSpeedUp * NotableSlowing < bank.ExpectedSpeedUp)
        {
            return "For this noise, SNR threshold and recovery the bank's expected speed-up is "
                + $"{search.ExpectedSpeedUp:0.#}, not {bank.ExpectedSpeedUp:0.#}. {Advice}";
        }

        return stored.Method != SearchMethod.Flat && wanted.SnrThreshold >= stored.SnrThreshold + NotableRise
            ? $"The bank was compressed for an SNR threshold of {stored.SnrThreshold}. {Advice}"
            : null;
    }
}
