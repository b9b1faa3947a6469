namespace Conic.Formats.Tests;

/// <summary>Damages bytes in the ways that upset parsers.</summary>
internal static class Mutations
{
    private static readonly long[] Integers =
        [0, 1, 2, 3, 6, -1, 255, 65_535, 1 << 20, 1 << 30, int.MaxValue, int.MinValue, long.MaxValue, long.MinValue];

    private static readonly double[] Reals =
        [0, -1, 0.5, 1, 2, 1e-300, 1e-9, 1e9, 1e300, double.NaN, double.PositiveInfinity];

    private static readonly byte[][] Words =
    [
        .. "\n|\r|#|,|;|.|\"|-|e999|nan|inf|0|99999999999999999999|(|)|'|\0|\t| |\uFEFF|\u0663".Split('|')
            .Select(System.Text.Encoding.UTF8.GetBytes),
    ];

    /// <summary>Overwrites a few values, and keeps the length.</summary>
    public static byte[] Overwrite(byte[] original, Random random)
    {
        byte[] bytes = [.. original];
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            byte[] value = random.Next(5) switch
            {
                0 => [(byte)random.Next(256)],
                1 => BitConverter.GetBytes((int)Pick(Integers, random)),
                2 => BitConverter.GetBytes(Pick(Integers, random)),
                3 => BitConverter.GetBytes(Pick(Reals, random)),
                _ => Pick(Words, random),
            };
            int at = random.Next(bytes.Length - value.Length + 1);
            value.CopyTo(bytes, random.Next(3) == 0 ? at : at - (at % value.Length));
        }

        return bytes;
    }

    /// <summary>Overwrites, cuts, deletes, repeats or inserts.</summary>
    public static byte[] Any(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length), end = Math.Min(bytes.Length, at + random.Next(1, 40));
        return random.Next(10) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 or 4 => [.. bytes[..at], .. Pick(Words, random), .. bytes[at..]],
            _ => Overwrite(bytes, random),
        };
    }

    public static T Pick<T>(T[] items, Random random) => items[random.Next(items.Length)];
}
