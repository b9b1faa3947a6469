namespace Conic.Tests;

public class ClusteringTests
{
    /// <summary>Shuffled families of very different sizes, each a random direction with a little scatter.</summary>
    private static (float[] Templates, int[] Families) Families(int families, int length, int largest)
    {
        var random = new Random(families);
        int[] labels = [.. Enumerable.Range(0, families).SelectMany(f => Enumerable.Repeat(f, 1 + f * 7 % largest))];
        random.Shuffle(labels);
        float[] centres = [.. Enumerable.Range(0, families * length).Select(_ => random.NextSingle() - 0.5f)];
        float[] templates = [.. labels.SelectMany(f => Enumerable.Range(0, length)
            .Select(i => 1e-21f * (centres[f * length + i] + 0.1f * (random.NextSingle() - 0.5f))))];
        return (templates, labels);
    }

    private static int[][] Groups(Scheme scheme) =>
        [.. Enumerable.Range(0, scheme.GroupCount).Select(group => scheme.Group(group).ToArray())];

    [Theory]
    [InlineData(30, 100, 40)]
    [InlineData(30, 1500, 40)]
    [InlineData(1500, 64, 5)]
    public void AnUnevenShuffledBankFallsIntoItsFamilies(int families, int length, int largest)
    {
        var (templates, labels) = Families(families, length, largest);
        int groupSize = labels.Length / families - 1;

        int[][] groups = Groups(Scheme.Clustered(templates, length, groupSize));

        Assert.InRange(groups.Length, families, (labels.Length + groupSize - 1) / groupSize);
        Assert.Equal(Enumerable.Range(0, labels.Length), groups.SelectMany(group => group).Order());
        Assert.All(groups, group => Assert.Single(group.Select(template => labels[template]).Distinct()));
    }

    [Fact]
    public void AMedoidIsTheMemberNearestTheSum()
    {
        float[] arc = [.. new[] { -0.2f, 0.3f, 0.02f, -0.1f, 3, 3.2f, 3.1f }.SelectMany(a =>
            new[] { MathF.Cos(a), MathF.Sin(a) })];
        Scheme medoids = Scheme.Medoids(arc, 2, groupSize: 4);
        Assert.Equal([2, 6], [medoids.Summed(0)[0], medoids.Summed(1)[0]]);
        Assert.Equal(
            Groups(Scheme.Clustered(arc, 2, 4)).Select(g => g.Order()), Groups(medoids).Select(g => g.Order()));
    }

    [Fact]
    public void CopiesOfOneTemplateMakeOneGroup() =>
        Assert.Equal(1, Scheme.Clustered([.. Enumerable.Repeat(1f, 5000 * 8)], 8, groupSize: 2).GroupCount);

    [Fact]
    public void AZeroTemplateIsNamed() =>
        Assert.Contains("row 1", Assert.Throws<ArgumentException>(() => Scheme.Clustered([1, 2, 0, 0], 2, 2)).Message);
}
