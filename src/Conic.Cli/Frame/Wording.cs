namespace Conic.Cli;

/// <summary>Phrases that several commands print.</summary>
internal static class Wording
{
    /// <summary>"1 template", or "2 templates".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        count == 1 ? $"1 {noun}" : $"{count} {plural ?? noun + "s"}";
}
