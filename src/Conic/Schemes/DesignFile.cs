using System.Globalization;

namespace Conic;

/// <summary>
/// A design as text: one set to a line, its templates parted by spaces or commas. # starts a comment.
/// </summary>
internal static class DesignFile
{
    private const int MaxBytes = 64 << 20;

    public static Scheme Read(string path)
    {
        List<int[]> sets = [];
        int line = 0;
        foreach (ReadOnlySpan<char> text in Text(path).AsSpan().EnumerateLines())
        {
            line++;
            string[] cells = text.ToString().Split('#')[0].Replace(',', ' ')
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length > 0)
                sets.Add([.. cells.Select(cell => Template(path, line, cell))]);
        }

        if (sets.Count == 0)
            throw new InvalidDataException($"{path}: there are no sets.");

        // The paper counts templates from 1. Every template is in a set, so the least number shows which way it is.
        int first = Math.Min(1, sets.Min(set => set.Min()));
        try
        {
            return Scheme.Design(
                sets.Max(set => set.Max()) + 1 - first, sets.Select(set => set.Select(template => template - first)));
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException($"{path}: this is not a design (counting from 0). {error.Message}", error);
        }
    }

    private static string Text(string path)
    {
        using var reader = new StreamReader(path);
        var text = new System.Text.StringBuilder();
        Span<char> block = stackalloc char[4096];
        while (reader.Read(block) is > 0 and var count)
        {
            if (text.Append(block[..count]).Length > MaxBytes)
                throw new InvalidDataException($"{path}: a design's file holds at most {MaxBytes >> 20} MiB.");
        }

        return text.ToString();
    }

    private static int Template(string path, int line, string cell) =>
        int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int template)
        && template < ConicBank.MaxTemplateCount
            ? template
            : throw new InvalidDataException($"{path}: line {line} holds something that is not a template's number.");
}
