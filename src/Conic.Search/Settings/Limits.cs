namespace Conic.Search;

/// <summary>The ranges of the settings that compressing and searching share.</summary>
internal static class Limits
{
    /// <summary>Seconds. A segment holds four such templates, and its spectrum takes 64 MiB per thread.</summary>
    public const double LongestTemplate = 1000;

    /// <summary>Seconds: some thirty years, whose samples and segments can still be counted.</summary>
    public const double LongestStrain = 1e9;

    /// <summary>The strain's samples per second.</summary>
    public const int LowestRate = Whitener.OutputRate / 2, HighestRate = 1 << 17;

    /// <summary>Below 3, nearly every second of noise is a trigger of every template.</summary>
    public static void RequireThreshold(double snr) => Require("SNR threshold", snr, 3, 1e6);

    public static void RequireRecovery(double share) => Require("recovery", share, 0.5, 0.9999);

    /// <summary>Gaussian noise itself reaches 6 deviations every few days.</summary>
    public static void RequireGateThreshold(double deviations)
    {
        if (!double.IsPositiveInfinity(deviations))
            Require("gate threshold", deviations, 6, 1e12);
    }

    public static void RequireThreads(int threads) => Require("number of threads", threads, 1, 1024);

    public static void Require(string name, double value, double least, double most)
    {
        if (!(value >= least && value <= most))
            throw new ArgumentException($"The {name} is {value}, but must lie between {least} and {most}.");
    }
}
