using System.Text.RegularExpressions;
using Conic.Formats.Npy;
using Conic.Studies.TaylorT2;

namespace Conic.Cli.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Results => _folder.File("results");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("partition:16", 256, 32)]
    [InlineData("random:16", 256, 32)]
    [InlineData("coarse:4", 256, 64)]
    [InlineData("base:4", 256, 16)]
    [InlineData("binomial:10,4", 210, 10)]
    public void OrthogonalWritesARowForEachStatistic(string scheme, int templates, int evaluations)
    {
        Run($"orthogonal --scheme {scheme} --templates {templates} --snr 10 --trials 1000").AssertSucceeded();

        string[][] lines = [.. Table().Select(line => Regex.Replace(line, "\".*\"", "").Split(','))];
        Assert.Equal(["max", "optimal"], Column("statistic"));
        Assert.Equal([$"{evaluations}", $"{evaluations}"], Column("evaluations"));
        Assert.Equal(1 - (double)evaluations / templates, double.Parse(Column("compression")[0], null), 1e-9);
        Assert.All(
            ["detection_rate", "discrimination", "identification_rate"],
            name => Assert.All([.. Column(name), .. Column(name + "_se")], Assert.NotEmpty));

        string[] Column(string name) => [.. lines.Skip(1).Select(line => line[Array.IndexOf(lines[0], name)])];
    }

    [Theory]
    [InlineData("orthogonal --scheme binary --templates 31")]
    [InlineData("sinusoid --templates 20 --snr 3 6")]
    [InlineData("subspace --templates 20 --snr 3")]
    public void AStudyShowsItsPlotsAndRepeatsOnAnyNumberOfThreads(string study)
    {
        Run($"{study} --trials 1000 --threads 1").AssertSucceeded();
        string[] first = Table();
        Run($"{study} --trials 1000 --threads 3").AssertSucceeded();

        Assert.Equal(first, Table());
        string page = File.ReadAllText(Path.Combine(Results, "index.html"));
        string[] plots = Directory.GetFiles(Results, "*.svg");
        Assert.NotEmpty(plots);
        Assert.All(plots, plot => Assert.Contains($"<img src=\"{Path.GetFileName(plot)}\"", page));
    }

    [Fact]
    public void TheSavedTaylorBankHoldsEveryTemplateInOrder()
    {
        Run("taylor-t2 --save-bank --snr 6 --trials 100").AssertSucceeded();

        using var saved = NpyReader.Open(Path.Combine(Results, "bank.npy"));
        using var inspirals = new WhitenedInspirals(WhitenedInspirals.LiteSamples);
        Assert.Equal((128 * 128, inspirals.Length), (saved.RowCount, saved.RowLength));
        float[] row = new float[saved.RowLength], expected = new float[saved.RowLength];
        for (int template = 0; template < saved.RowCount; template++)
        {
            saved.Read(row);
            if (template % 127 != 0)
                continue;
            inspirals.Write(GridPoint.OfTemplate(template), expected);
            Assert.Equal(expected, row);
        }
    }

    [Theory]
    [InlineData("orthogonal", "--scheme", "conic study orthogonal --help")]
    [InlineData("orthogonal --scheme squash:4", "squash")]
    [InlineData("orthogonal --scheme base:4 --templates 2000000000", "--templates")]
    [InlineData("orthogonal --scheme base:4 --snr NaN", "--snr")]
    [InlineData("sinusoid --snr 4 -1", "--snr")]
    [InlineData("subspace --trials 0", "--trials")]
    [InlineData("paper --false-alarm-rate 1", "--false-alarm-rate")]
    [InlineData("paper --false-alarm-rate 1e-9", "--trials")]
    public void BadFlagsAreNamedAndNothingIsWritten(string study, params string[] phrases)
    {
        Run(study).AssertFailed(phrases);
        Assert.False(Directory.Exists(Results));
    }

    [Fact]
    public void AFileIsNoFolder()
    {
        File.WriteAllText(Results, "kept");
        Run("paper").AssertFailed(Results, "folder");
        Assert.Equal("kept", File.ReadAllText(Results));
    }

    private CommandRun Run(string study) => CommandRun.Of(["study", .. study.Split(' '), "-o", Results]);

    private string[] Table() => File.ReadAllLines(Path.Combine(Results, "results.csv"));
}
