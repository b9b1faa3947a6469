using System.Text.Json;
using Conic.Search;

namespace Conic.Cli;

/// <summary>Phrases that several commands print.</summary>
internal static class Wording
{
    /// <summary>"1 template", or "2 templates".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        count == 1 ? $"1 {noun}" : $"{count} {plural ?? noun + "s"}";

    /// <summary>A choice as it is typed and shown, such as <c>normalized-max</c>.</summary>
    public static string Choice(Enum choice) =>
        choice is Approximant model ? model.Word() : JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>A sentence without its capital, unless that belongs to a name such as FFTW.</summary>
    public static string MidSentence(string sentence) =>
        sentence is [var first, var second, ..] && !char.IsUpper(second)
            ? char.ToLowerInvariant(first) + sentence[1..]
            : sentence;
}
