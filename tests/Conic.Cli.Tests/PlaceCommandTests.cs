using Conic.Formats;
using Conic.Search;

namespace Conic.Cli.Tests;

public sealed class PlaceCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public PlaceCommandTests() => File.WriteAllText(_folder.File("asd.txt"), "10 1e-21\n60 4e-24\n2000 1e-23\n");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void PlacedBankIsReadBack()
    {
        string report = Place("--mass 10:14 --spin -0.2:0.2 --approximant TaylorF2").AssertSucceeded().Error;
        Template[] templates = BankFile.Read(_folder.File("bank.csv"));

        Assert.Contains($"Placed {templates.Length} templates", report);
        Assert.Matches(@"median 0\.9[89]\d+, 1st percentile 0\.9[67]\d+, (99|100)\.\d% at 0\.97", report);
        Assert.Contains(templates, template => template.Spin1z < 0);
        Assert.All(File.ReadLines(_folder.File("bank.csv")).Skip(1), row => Assert.EndsWith(",TaylorF2", row));
    }

    [Theory]
    [InlineData("--mass 8:2", "write 2:8")]
    [InlineData("--mass 5", "LEAST:MOST")]
    [InlineData("--mass NaN:5", "LEAST:MOST")]
    [InlineData("--mass 0:5", "least mass is 0")]
    [InlineData("--mass 5:6 --spin 0:2", "greatest spin is 2")]
    [InlineData("--mass 5:6 --min-match 1", "minimal match is 1")]
    [InlineData("--mass 5:100 --approximant TaylorF2", "end at 21.99 Hz")]
    [InlineData("--mass 0.2:50 --spin -1:1", "more than 1,000,000 templates")]
    public void BadRangeLeavesNoBank(string flags, string message)
    {
        Place(flags).AssertFailed(message);
        Assert.Single(Directory.GetFiles(_folder.Path));
    }

    private CommandRun Place(string flags) =>
        CommandRun.Of(["place", .. flags.Split(' '), "--asd", _folder.File("asd.txt"), "-o", _folder.File("bank.csv")]);
}
