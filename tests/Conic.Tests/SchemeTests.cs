namespace Conic.Tests;

public class SchemeTests
{
    [Theory]
    [InlineData(7, 3, "0 1 2|3 4 5|6")]
    [InlineData(4, 2, "0 1|2 3")]
    [InlineData(2, 1, "0|1")]
    [InlineData(3, int.MaxValue, "0 1 2")]
    public void PartitionTakesConsecutiveTemplates(int count, int groupSize, string expected)
    {
        Scheme scheme = Scheme.Partition(count, groupSize);
        var groups = Enumerable.Range(0, scheme.GroupCount).Select(m => string.Join(' ', scheme.Group(m).ToArray()));
        Assert.Equal(expected, string.Join('|', groups));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(4, 0)]
    [InlineData(int.MaxValue, 4)]
    public void PartitionRefusesImpossibleSizes(int count, int groupSize) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Scheme.Partition(count, groupSize));

    [Fact]
    public void FaultyGroupsAreNamed()
    {
        Assert.Contains("Group 1 is empty", Refusal([[0, 1, 2], []]));
        Assert.Contains("Group 0 names template 3", Refusal([[0, 1, 2, 3]]));
        Assert.Contains("Group 0 names template -1", Refusal([[0, 1, -1]]));
        Assert.Contains("template 1 twice", Refusal([[0, 2], [1, 1]]));
        Assert.Contains("Template 1 is in no group", Refusal([[0, 2], [2]]));
        Assert.Contains("missing", Refusal([]));

        static string Refusal(int[][] groups) =>
            Assert.Throws<ArgumentException>(() => Scheme.FromGroups(3, groups)).Message;
    }
}
