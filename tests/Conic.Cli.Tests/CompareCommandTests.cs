using Conic.Formats.Npy;

namespace Conic.Cli.Tests;

public sealed class CompareCommandTests : IDisposable
{
    private const int Length = 16;

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public void AComparisonListsEveryMethodAndEndsInARecommendation()
    {
        CommandRun run = Compare(row => 1, "--trials", "1000").AssertSucceeded();

        Assert.StartsWith("Do not compress this bank", run.Output);
        Assert.Equal(
            ["flat", "conic", "coarsened", "singular-value", "singular-value with conic"],
            File.ReadLines(_folder.File("results.csv")).Skip(1)
                .Select(line => line.Split(',')[1]).Distinct());
    }

    [Fact]
    public void ABadTemplateIsNamed() => Compare(row => row == 5 ? float.NaN : 1).AssertFailed("bank.npy", "row 5");

    [Fact]
    public void TooManyTrialsAreRefused() => Compare(row => 1, "--trials", "2000000").AssertFailed("--trials");

    public void Dispose() => _folder.Dispose();

    private CommandRun Compare(Func<int, float> diagonal, params string[] flags)
    {
        string path = _folder.File("bank.npy");
        float[] bank = new float[Length * Length];
        for (int row = 0; row < Length; row++)
            bank[row * (Length + 1)] = diagonal(row);
        using (FileStream file = File.Create(path))
            new NpyWriter(file, Length, Length).Write(bank);

        return CommandRun.Of(["study", "compare", path, "--snr", "4", "-o", _folder.Path, .. flags]);
    }
}
