using System.Globalization;
using System.Text.RegularExpressions;

namespace Conic.Cli.Tests;

public class SearchCommandTests
{
    private const string Hanford = "strain/H-H1_LOSC_4_V2-1135136334-32.hdf5";

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double Figure(string text, string pattern) => Number(Regex.Match(text, pattern).Groups[1].Value);

    [Theory]
    [InlineData(Hanford, 9.63, 1135136350.647, 1485)]
    [InlineData("strain/L-L1_LOSC_4_V2-1135136334-32.hdf5", 7.25, 1135136350.632, 511)]
    public void FindsGW151226(string strain, double snr, double time, int templateId)
    {
        CommandRun run = CommandRun.Of(
            "search", TestData.File(strain), "--bank", TestData.File("banks/near-gw151226.csv"),
            "--snr-threshold", "6.5", "--approximant", "TaylorF2");

        string[] lines = run.AssertSucceeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.StartsWith("end_time,snr,coa_phase,template_id,mass1,mass2,spin1z,spin2z", lines[0]);
        double[] loudest = lines.Skip(1).Select(line => line.Split(',').Select(Number).ToArray()).MaxBy(row => row[1]);
        Assert.Equal(time, loudest[0], 0.015);
        Assert.Equal(snr, loudest[1], 0.03 * snr);
        Assert.Equal(templateId, loudest[3]);
        Assert.InRange(Figure(run.Error, @"(\d+) full-length filters"), 1, 2199 / 5);
        Assert.InRange(Figure(run.Error, @"(\d+) local follow-ups"), 1, 2199);
    }

    [Fact]
    public void ACompressedBankAdaptsToOtherNoiseAndSaysWhenItNoLongerSuits()
    {
        using var folder = new TemporaryFolder();
        string bank = folder.File("bank.conic"), strain = TestData.File(Hanford);
        CommandRun compress = CommandRun.Of(
            "compress", TestData.File("banks/near-gw151226.csv"), "--asd", TestData.File("psd/aLIGO_O4_high_asd.txt"),
            "--snr-threshold", "8", "-o", bank);
        Assert.Contains("Expected speed-up", compress.AssertSucceeded().Error);
        Assert.Matches("kind: +search bank", CommandRun.Of("info", bank).Output);

        string[] Ids(CommandRun run) =>
            [.. run.AssertSucceeded().Output.Trim().Split('\n').Select(row => row.Split(',')[3]).Order()];
        Assert.Equal(
            Ids(CommandRun.Of("search", strain, "--bank", bank, "--method", "flat", "--snr-threshold", "8.5")),
            Ids(CommandRun.Of("search", strain, "--bank", bank, "--snr-threshold", "8.5")));
        CommandRun lower = CommandRun.Of("search", strain, "--bank", bank, "--snr-threshold", "5.5");
        Assert.Contains("compressing again", lower.Error);
        Assert.Contains(",5.5", lower.Output);
        CommandRun.Of("evaluate", bank, bank).AssertFailed("this is a search bank");
    }

    [Fact]
    public void TheHighFrequencyBoundsTheBandOfAnyBank()
    {
        using var search = new SimulatedSearch(32);
        string bank = search.File("bank.conic");
        string Triggers(string from, params string[] flags)
        {
            string[] words = search.Arguments("t.csv", flags);
            words[Array.IndexOf(words, "--bank") + 1] = from;
            CommandRun.Of(words).AssertSucceeded();
            return File.ReadAllText(search.File("t.csv"));
        }

        CommandRun.Of(
            "compress", search.File("bank.csv"), "--asd", search.File("asd.txt"), "--snr-threshold", "4",
            "--high-frequency", "100", "-o", bank).AssertSucceeded();

        string narrow = Triggers(search.File("bank.csv"), "--high-frequency", "100");
        string wide = Triggers(search.File("bank.csv"));
        Assert.NotEqual(wide, narrow);
        Assert.Equal(wide, Triggers(bank, "--high-frequency", "1000"));
        Assert.Equal(narrow, Triggers(bank));
        Assert.Matches(@"high_frequency"": 100\b", File.ReadAllText(search.File("t.csv.json")));
    }

    [Fact]
    public void TheDemoFindsItsSignal()
    {
        string text = CommandRun.Of("demo").AssertSucceeded().Output;
        Assert.Equal(
            Figure(text, @"signal of SNR \d+ at ([\d.]+),"), Figure(text, @"loudest: SNR [\d.]+ at ([\d.]+),"), 0.02);
    }

    [Theory]
    [InlineData("10,8\n200,150", "--approximant", "TaylorF2", "bank.csv: template 1 (masses 200 and 150)")]
    [InlineData("10,8\n5,nan", "--threads", "1", "bank.csv")]
    [InlineData("10,8", "--snr-threshold", "NaN", "SNR threshold is NaN")]
    [InlineData("10,8", "--low-frequency", "2", "low frequency is 2")]
    [InlineData("10,8", "--threads", "0", "threads is 0")]
    [InlineData("10,8", "--asd", "absent.txt", "absent.txt")]
    public void BadInputLeavesNoOutput(string rows, string flag, string value, string message)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.File("bank.csv"), $"mass1,mass2\n{rows}\n");

        CommandRun.Of("search", TestData.File(Hanford), "--bank", folder.File("bank.csv"), flag, value, "-o",
            folder.File("out.csv"))
            .AssertFailed(message);

        Assert.Single(Directory.GetFiles(folder.Path));
    }
}
