using Conic.Search;

namespace Conic.Native;

/// <summary>The words of conic.h for the members of each enum.</summary>
internal static class Choices
{
    public static readonly Names<TemplateStorage> Storage = Spelt<TemplateStorage>("storage");
    public static readonly Names<DetectionStatistic> Statistic = Spelt<DetectionStatistic>("statistic");
    public static readonly Names<IdentificationRule> Identification = Spelt<IdentificationRule>("identification");
    public static readonly Names<BlasBackend> Blas = Spelt<BlasBackend>("blas");
    public static readonly Names<FftBackend> Fft = Spelt<FftBackend>("fft");
    public static readonly Names<SearchMethod> Method = Spelt<SearchMethod>("method");

    public static readonly Names<DetectionStatistic> Ranking = new(
        "ranking statistic",
        ("normalized_max", DetectionStatistic.NormalizedMax),
        ("max", DetectionStatistic.Max));

    public static readonly Names<Approximant> Approximants = new(
        "approximant",
        ("auto", Approximant.Auto),
        ("TaylorF2", Approximant.TaylorF2),
        ("IMRPhenomD", Approximant.IMRPhenomD));

    /// <summary>NormalizedMax is normalized_max.</summary>
    private static Names<T> Spelt<T>(string kind)
        where T : struct, Enum
    {
        return new Names<T>(kind, [.. Enum.GetValues<T>().Select(value => (Spell($"{value}"), value))]);

        static string Spell(string word) =>
            string.Concat(word.Select(c => char.IsUpper(c) ? $"_{char.ToLowerInvariant(c)}" : $"{c}"))[1..];
    }
}
