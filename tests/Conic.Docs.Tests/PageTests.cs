namespace Conic.Docs.Tests;

public sealed class PageTests
{
    public static TheoryData<string> Pages => [.. Page.Names];

    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryLinkLeadsSomewhere(string page) =>
        Assert.All(new Page(page).Links.Where(link => !link.StartsWith("https:", StringComparison.Ordinal)), link =>
        {
            string[] parts = link.Split('#');
            string target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page), parts[0]);
            Assert.True(Path.Exists(Path.Combine(Page.Root, target)), $"There is no {target}.");
            if (parts is [_, string anchor])
                Assert.Contains(anchor, new Page(target).Anchors);
        });

    /// <summary>Examples are found by their language, so one without would go untested.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryBlockNamesItsLanguage(string page) =>
        Assert.Empty(new Page(page).Languages.Except(["csharp", "sh", "c", "cmake", "python", "text"]));

    /// <summary>They need the C library, so .ci/steps/examples runs them, from these pages.</summary>
    [Fact]
    public void OnlyThePagesThatCiRunsShowCOrPython() => Assert.Equal(
        ["docs/c-api.md", "docs/python.md"],
        Page.Names.Where(page => new Page(page).Languages.Any(language => language is "c" or "python")).Order());

    [Fact]
    public void TheReadmeListsEveryPage() => Assert.Empty(Page.Names[1..].Except(new Page("README.md").Links));
}
