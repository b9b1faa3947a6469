namespace Conic.Cli.Clusters;

/// <summary>Writes words so that a POSIX shell reads them back unchanged.</summary>
internal static class Shell
{
    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    public static string Quote(string word) =>
        OneLine(word).Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-:".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";

    /// <summary>Returns the text, having checked that it cannot break a line of a script or a list.</summary>
    public static string OneLine(string text) => text.Any(char.IsControl)
        ? throw new UsageException(
            $"'{string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter))}' holds a line break or "
            + "another control character, which a job script cannot carry; take it out.")
        : text;
}
