using System.Diagnostics;

namespace Conic.Cli.Tests;

/// <summary>Commands that start in a folder which no longer exists, each in a process of its own.</summary>
public sealed class DeletedFolderTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public DeletedFolderTests() => File.WriteAllText(Bank, "mass1,mass2\n14.2,7.5\n13,9.5\n");

    private string Bank => _folder.File("bank.csv");

    private string[] Search => ["search", TestData.File("strain/H-H1_LOSC_4_V2-1135136334-32.hdf5"), "--bank", Bank];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void InfoSaysWhyMklCannotBeUsed()
    {
        Installed.SkipUnless(FftBackend.Mkl);
        Assert.Matches("MKL: .*current folder has been deleted", Run("info").AssertSucceeded().Output);
    }

    [Fact]
    public void MklIsRefusedBeforeItCanEndTheProcess()
    {
        Installed.SkipUnless(FftBackend.Mkl);
        Run([.. Search, "--fft", "mkl"]).AssertFailed("MKL", "current folder has been deleted");
    }

    [Fact]
    public void ARelativeOutputNamesTheCause() =>
        Run([.. Search, "-o", "triggers.csv"]).AssertFailed("current folder has been deleted");

    [Fact]
    public void AbsolutePathsStillWork()
    {
        Run([.. Search, "-o", _folder.File("triggers.csv")]).AssertSucceeded();
        Assert.Equal(CommandRun.Of(Search).AssertSucceeded().Output, File.ReadAllText(_folder.File("triggers.csv")));
    }

    private CommandRun Run(params string[] arguments)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows cannot delete a folder that is in use.");
        const string Script = "mkdir gone && cd gone && rmdir ../gone && exec \"$0\" \"$@\"";
        return CommandRun.OfProcess(
            new ProcessStartInfo("sh", ["-c", Script, CommandRun.Conic, .. arguments])
            {
                WorkingDirectory = _folder.Path,
            });
    }
}
