using System.Globalization;

namespace Conic.Compatibility.Tests;

/// <summary>A table of triggers as any reader of CSV sees it: rows of numbers by their headings.</summary>
internal static class TriggerRows
{
    public static Dictionary<string, double>[] Read(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return
        [
            .. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary(
                cell => cell.First, cell => double.Parse(cell.Second, CultureInfo.InvariantCulture))),
        ];
    }

    /// <summary>The tables have the same triggers. The later one may have more columns.</summary>
    public static void AssertSame(string stored, string later, double tolerance = 0)
    {
        Dictionary<string, double>[] expected = Read(stored), actual = Read(later);
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Length, actual.Length);
        foreach (var (old, row) in expected.Zip(actual))
            Assert.All(old, cell => Assert.Equal(cell.Value, row[cell.Key], tolerance));
    }
}
