using System.Globalization;

namespace Conic.Cli;

/// <summary>The value of <c>--scheme</c>.</summary>
internal static class SchemeText
{
    public const string Help = "How to group the templates. partition:P sums each P consecutive rows.";

    /// <summary>Checks the text at once, and returns what makes the scheme for a number of templates.</summary>
    public static Func<int, Scheme> Parse(string text)
    {
        switch (text.Split(':', 2))
        {
            case ["partition", var size]:
                int groupSize = GroupSize(text, size);
                return templateCount => Scheme.Partition(templateCount, groupSize);
            default:
                throw new UsageException($"--scheme {text}: write partition:P, where P is the group size.");
        }
    }

    private static int GroupSize(string scheme, string size) =>
        int.TryParse(size, CultureInfo.InvariantCulture, out int value) && value >= 1
            ? value
            : throw new UsageException($"--scheme {scheme}: the group size must be a whole number of at least 1.");
}
