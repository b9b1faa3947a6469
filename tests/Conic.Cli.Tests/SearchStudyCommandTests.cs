namespace Conic.Cli.Tests;

public sealed class SearchStudyCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    [Fact]
    public void EachMethodHasARowForEachPromise()
    {
        Study("--signals", "10", "--seconds", "16", "--recovery", "0.99", "0.9").AssertSucceeded();

        Assert.Equal(
            ["flat ", "conic 0.9", "conic 0.99", "coarse 0.9", "coarse 0.99"],
            File.ReadLines(_folder.File("results.csv")).Skip(1)
                .Select(line => string.Join(' ', line.Split(',')[1..3])));
    }

    [Theory]
    [InlineData("--recovery", "1", "recovery")]
    [InlineData("--signals", "0", "--signals")]
    [InlineData("--strain", "absent.hdf5", "absent.hdf5")]
    [InlineData("--low-frequency", "400", "bank.csv")]
    public void BadInputIsNamed(string flag, string value, string cause) => Study(flag, value).AssertFailed(cause);

    public void Dispose() => _folder.Dispose();

    private CommandRun Study(params string[] flags)
    {
        string bank = _folder.File("bank.csv");
        File.WriteAllText(bank, "mass1,mass2\n10,8\n10.2,8\n10.4,8\n");
        return CommandRun.Of(["study", "search", "--bank", bank, "-o", _folder.Path, .. flags]);
    }
}
