namespace Conic.Compatibility.Tests;

/// <summary>A stored file of the kind <c>bank</c>: how it is made, and the groups that it must hold.</summary>
internal sealed record SampleBank(string Name, string Scheme, int[][] Groups, string Flags = "")
{
    /// <summary>Seventeen groups, which take two panels.</summary>
    private static readonly int[][] Pairs = [.. Enumerable.Range(0, 34).Chunk(2)];

    /// <summary>Each storage, a singular basis, and each structure of a scheme.</summary>
    public static readonly SampleBank[] All =
    [
        new("float32", "partition:2", Pairs),
        new("int16", "partition:2", Pairs, "--storage int16"),
        new("basis", "partition:3", [[0, 1, 2], [3, 4, 5], [6]], "--kept-share 0.9999"),
        new("coarse", "coarse:3", [[1, 0, 2], [4, 3, 5]]),
        new("design", "design:10,6,3",
            [[0, 1, 2, 3, 4], [0, 1, 5, 6, 7], [0, 2, 5, 8, 9], [1, 4, 7, 8, 9], [2, 3, 6, 7, 9], [3, 4, 5, 6, 8]]),
        new("base", "base:3", [[0, 3, 6], [1, 4, 7], [2, 5, 8], [0, 1, 2], [3, 4, 5], [6, 7, 8]]),
        new("binary", "binary", [[0, 2, 4, 6], [1, 2, 5, 6], [3, 4, 5, 6]]),
        new("binomial", "binomial:4,2", [[0, 1, 2], [0, 3, 4], [1, 3, 5], [2, 4, 5]]),
        new("sum-of-bases", "sum:2,base:2", [[0, 2], [1, 3], [0, 1], [2, 3], [4, 6], [5, 7], [4, 5], [6, 7]]),
        new("sum-of-binomials", "sum:2,binomial:3,2", [[0, 1], [0, 2], [1, 2], [3, 4], [3, 5], [4, 5]]),
    ];

    public string File => $"bank-{Name}.conic";

    public int TemplateCount => Groups.Max(group => group.Max()) + 1;

    public int Length => TemplateCount + 5;

    /// <summary>Nearly orthogonal, and of any norm.</summary>
    public double[] Template(int id) =>
    [
        .. Enumerable.Range(0, Length).Select(j =>
            (id + 1) * (Math.Cos(Math.PI * (j + 0.5) * id / Length) + (0.02 * Math.Sin((1.7 * id * j) + (j * j))))),
    ];

    /// <summary>The templates that a group's sum is made of: in a coarsened bank, only the first.</summary>
    public int[] Summed(int group) => Name == "coarse" ? Groups[group][..1] : Groups[group];
}
