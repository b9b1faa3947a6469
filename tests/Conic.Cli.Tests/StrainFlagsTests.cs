namespace Conic.Cli.Tests;

public sealed class StrainFlagsTests
{
    [Fact]
    public void FlagsDescribeTextWithoutAHeader()
    {
        using var folder = new TemporaryFolder();
        string path = folder.File("bare.txt");
        File.WriteAllText(path, "1e-21\nnan\n-2e-21\n0\n");
        Assert.Contains("give --sample-rate and --start-time", CommandRun.Of("info", path).Error);

        CommandRun run = CommandRun.Of("info", path, "--sample-rate", "2", "--start-time", "7.5", "--detector", "V1");
        Assert.Matches(@"V1\s+start time: +7.5\s+duration: +2 s[^$]*4, 1 not finite", run.AssertSucceeded().Output);
    }

    [Fact]
    public void ChannelsAreListedAndChosen()
    {
        string path = TestData.File("strain/HLV-HW100916-968654552-1.gwf");
        Assert.Contains("H1:LDAS-STRAIN, L1:LDAS-STRAIN, V1:h_16384Hz", CommandRun.Of("info", path).Error);
        Assert.Matches("detector: +L1", CommandRun.Of("info", path, "--channel", "L1:LDAS-STRAIN").Output);
    }
}
