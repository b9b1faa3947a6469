using System.Globalization;

namespace Conic;

// Schemes by name, as the command line and the C API take them.
public sealed partial class Scheme
{
    /// <summary>The forms that a name can take.</summary>
    internal const string Forms = "partition:P, random:P, blocks:RxC, base:B, binary, binomial:M,R, design:FILE, "
        + "design:N,M,R, sum:G,INNER, coarse:P, coarse:RxC, clustered:P or medoids:P";

    /// <summary>The scheme that a name such as <c>base:4</c> or <c>sum:2,binomial:10,4</c> describes.</summary>
    /// <remarks>
    /// The names are <c>partition:P</c>, <c>random:P</c>, <c>blocks:RxC</c>, <c>base:B</c>, <c>binary</c>,
    /// <c>binomial:M,R</c>, <c>design:N,M,R</c>, <c>design:FILE</c> for a file of up to 64 MiB, <c>sum:G,INNER</c>,
    /// <c>coarse:P</c> and <c>coarse:RxC</c>. <c>clustered:P</c> and <c>medoids:P</c> need the templates, and are
    /// refused: call <see cref="Clustered(ReadOnlySpan{float}, int, int, int)"/> or
    /// <see cref="Medoids(ReadOnlySpan{float}, int, int, int)"/>.
    /// </remarks>
    /// <param name="text">The name.</param>
    /// <param name="templateCount">The number of templates, N: from 1 to 2³⁰.</param>
    /// <param name="grid">The grid that blocks are cut from. If it is empty, its axes are taken to be equal.</param>
    /// <param name="seed">Seeds <c>random:P</c>.</param>
    /// <exception cref="ArgumentException">The name is unknown, or the scheme does not fit N.</exception>
    /// <exception cref="IOException">The design's file cannot be read.</exception>
    /// <exception cref="InvalidDataException">The file is not a design.</exception>
    public static Scheme Parse(string text, int templateCount, ReadOnlySpan<int> grid = default, int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(text);
        CheckTemplateCount(templateCount);
        Scheme scheme = text.Split(':', 2) switch
        {
            ["partition", var size] => Partition(templateCount, Number(text, size)),
            ["random", var size] => Random(templateCount, Number(text, size), seed),
            ["coarse", var size] when !size.Contains('x') => Coarse(templateCount, Number(text, size)),
            ["coarse", var block] => Coarse(GridFor(text, templateCount, grid), Numbers(text, block, 'x')),
            ["blocks", var block] => Blocks(GridFor(text, templateCount, grid), Numbers(text, block, 'x')),
            ["binary"] => Binary(templateCount),
            ["base" or "binomial", _] => Part(text, text, templateCount, parts: 1),
            ["sum", var rest] when rest.Split(',', 2) is [var parts, var inner] =>
                DirectSum(Number(text, parts), Part(text, inner, templateCount, Number(text, parts))),
            ["design", var name] when name.Split(',') is [var n, var m, var r] && (n + m + r).All(char.IsAsciiDigit) =>
                Design(Number(text, n), Number(text, m), Number(text, r)),
            ["design", [_, ..] path] => DesignFile.Read(path),
            ["clustered" or "medoids", _] => throw new ArgumentException(
                $"The scheme {text} is found from the templates, not from their number. "
                + "Make it from them, or choose one such as partition:P."),
            _ => throw new ArgumentException($"There is no scheme {text}: write {Forms}."),
        };
        return scheme.TemplateCount == templateCount ? scheme : throw Misfit(text, templateCount, scheme.TemplateCount);
    }

    /// <summary>One of the numbers in a scheme's name.</summary>
    internal static int Number(string name, string digits, int least = 1) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= least
            ? value
            : throw new ArgumentException($"In {name}, '{digits}' must be a whole number of at least {least}.");

    internal static int[] Numbers(string name, string list, char separator) =>
        [.. list.Split(separator).Select(digits => Number(name, digits))];

    /// <summary>The base or binomial scheme of one among equal parts of the bank.</summary>
    private static Scheme Part(string name, string inner, int templateCount, int parts)
    {
        switch (inner.Split(':', 2))
        {
            case ["base", var digits]:
                int radix = Number(name, digits, least: 2);
                return new Scheme(new BaseStructure(radix, Digits(name, templateCount, radix, parts)));
            case ["binomial", var sizes] when Numbers(name, sizes, ',') is [var sets, var setsPerLabel]:
                return Binomial(sets, setsPerLabel);
            default:
                throw new ArgumentException($"In {name}, write base:B or binomial:M,R in place of {inner}.");
        }
    }

    private static int[] GridFor(string name, int templateCount, ReadOnlySpan<int> given)
    {
        int axes = name.Count(letter => letter == 'x') + 1;
        int side = (int)Math.Round(Math.Pow(templateCount, 1.0 / axes));
        int[] grid = given.IsEmpty ? [.. Enumerable.Repeat(side, axes)] : given.ToArray();
        if (GridBlocks.Volume(grid) == templateCount)
            return grid;
        throw new ArgumentException(given.IsEmpty
            ? $"The scheme {name} needs the grid's shape, since {templateCount} templates make no grid of equal axes."
            : $"The grid {string.Join('x', grid)} does not hold the bank's {templateCount} templates.");
    }
}
