namespace Conic.Cli;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>The nearest of the words, if <paramref name="typed"/> is a slip for it or its start.</summary>
    public static string? Nearest(string typed, IEnumerable<string> words)
    {
        typed = typed.TrimStart('-').ToLowerInvariant();
        return words.Where(word => Slips(word) <= Math.Min(2, typed.Length / 3) || Starts(word)).MinBy(Slips);

        int Slips(string word) => EditDistance(typed, word.TrimStart('-'));

        bool Starts(string word) =>
            typed.Length >= 3 && word.TrimStart('-').StartsWith(typed, StringComparison.Ordinal);
    }

    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int replacing = diagonal + (letter == to[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replacing, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
