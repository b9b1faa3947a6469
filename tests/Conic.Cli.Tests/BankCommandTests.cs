using System.Globalization;
using Conic.Formats.Npy;

namespace Conic.Cli.Tests;

/// <summary><c>compress</c>, <c>evaluate</c>, <c>detect</c> and <c>info</c>, on a bank of 8 unit vectors.</summary>
public sealed class BankCommandTests : IDisposable
{
    private const int Length = 8, Segments = 500;

    private readonly TemporaryFolder _folder = new();

    public BankCommandTests()
    {
        Save("templates.npy", Length, Length, (row, sample) => row == sample ? 1e-21f : 0);
        Save("segments.npy", Segments, Length, Sample);
        Run("compress templates.npy --scheme partition:3 -o bank.conic").AssertSucceeded();
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("clustered:4", 2)]
    [InlineData("medoids:4", 2)]
    [InlineData("random:3 --seed 7", 3)]
    [InlineData("blocks:1x2 --grid 2x4", 4)]
    [InlineData("base:2", 6)]
    public void CompressTakesEachKindOfScheme(string scheme, int groups)
    {
        Run($"compress templates.npy --scheme {scheme} -o out.conic").AssertSucceeded();
        using var bank = ConicBank.Load(_folder.File("out.conic"));
        Assert.Equal((scheme.Split(' ')[0], groups), (bank.Scheme.Name, bank.GroupCount));
    }

    [Theory]
    [InlineData("--statistic optimal --amplitude 9")]
    [InlineData("--statistic marginalized")]
    [InlineData("--identification bisection")]
    [InlineData("--statistic normalized_max --identification BISECTION")]
    [InlineData("--signal-dimensions 2 --follow-up-groups 2")]
    public void EveryStatisticAndRuleNamesTheSignal(string flags) =>
        Assert.Contains("\n444,4,", Run($"detect bank.conic segments.npy {flags}").AssertSucceeded().Output);

    [Fact]
    public void RawSeriesAreWhitenedAndProjected()
    {
        // At 8 Hz this noise has a deviation of 2e-23, so a sinusoid of amplitude 2e-22 in 8 samples has an SNR of 20.
        File.WriteAllText(_folder.File("noise.txt"), "0.5 1e-23\n4 1e-23\n");
        Save("tones.npy", 6, Length, (row, sample) => float.SinPi((row % 2 + 1) * sample / 4f));
        Save("raw.npy", 2, Length, (row, sample) => row * 2e-22f * float.SinPi(sample / 2f));
        const string Noise = "--asd noise.txt --sample-rate 8";

        Run($"compress tones.npy --scheme clustered:3 --kept-share 9999e-4 {Noise} -o out.conic").AssertSucceeded();

        Assert.Matches(@"rank: +2\n", Run("info out.conic").Output);
        string[] row = Run($"detect out.conic raw.npy {Noise}").AssertSucceeded().Output.Split('\n')[1].Split(',');
        Assert.Equal(("1", "1"), (row[0], row[1]));
        Assert.Equal(20, double.Parse(row[4], CultureInfo.InvariantCulture), 1e-3);
        Run("detect out.conic raw.npy --asd noise.txt").AssertFailed("--sample-rate");
    }

    [Fact]
    public void PlanNamesTheStrongestScheme()
    {
        Assert.Contains("is partition:8.", Run("plan --templates 8 --snr 100").AssertSucceeded().Output);
        Run("plan --templates 8 --snr 10 --detection-rate 90").AssertFailed("between 0 and 1");
    }

    [Fact]
    public void EvaluateWritesTheSumsToAFileOrToStandardOutput()
    {
        Run("evaluate bank.conic segments.npy -o out.npy").AssertSucceeded();
        using NpyReader reader = NpyReader.Open(_folder.File("out.npy"));
        float[] statistics = new float[Segments * 3];
        reader.Read<float>(statistics);

        Assert.Equal([Segments, 3], reader.Header.Shape);
        Assert.Equal(
            Enumerable.Range(0, Segments).SelectMany(row =>
                Enumerable.Range(0, Length).Chunk(3).Select(group => group.Sum(sample => Sample(row, sample)))),
            statistics);
        Assert.Equal(File.ReadAllBytes(_folder.File("out.npy")), Run("evaluate bank.conic segments.npy").OutputBytes);
    }

    [Fact]
    public void ASixteenBitBankFindsTheSameSignalOnAnyThreads()
    {
        Run("compress templates.npy --scheme partition:3 --storage int16 -o small.conic").AssertSucceeded();
        using (ConicBank bank = ConicBank.Load(_folder.File("small.conic")))
            Assert.Equal(TemplateStorage.Int16, bank.Storage);

        string found = Run("detect small.conic segments.npy --threads 1").AssertSucceeded().Output;
        Assert.Contains("\n444,4,1,11.547", found);
        Assert.Equal(found, Run("detect small.conic segments.npy --threads 3 --blas managed").Output);
        Assert.Contains("--threads is 0", Run("evaluate small.conic segments.npy --threads 0").Error);
    }

    [Theory]
    [InlineData("normalized-max", 11.547)]
    [InlineData("max", 20)]
    public void DetectFindsTheSignalAndItsTemplate(string statistic, double expected)
    {
        CommandRun run = Run($"detect bank.conic segments.npy --false-alarm-rate 1e-4 --statistic {statistic}");
        string[] lines = run.AssertSucceeded().Output.TrimEnd().Split('\n');

        Assert.Equal("segment,template_id,group,statistic,snr,detection_snr,identified_snr,evaluations", lines[0]);
        string[] cells = Assert.Single(lines[1..]).Split(',');
        Assert.Equal(["444", "4", "1", "20"], [.. cells[..3], cells[4]]);
        Assert.Equal(expected, double.Parse(cells[3], CultureInfo.InvariantCulture), 1e-3);
        Assert.StartsWith("1 candidate in 500 segments", run.Error);
        Assert.DoesNotContain("warning", run.Error);
    }

    [Theory]
    [InlineData(1e-21f)]
    [InlineData(100f)]
    public void DetectWarnsOfSegmentsThatAreNotWhitened(float scale)
    {
        Save("raw.npy", Segments, Length, (row, sample) => scale * Sample(row, sample));
        Assert.Contains("whitened", Run("detect bank.conic raw.npy").AssertSucceeded().Error);
    }

    [Fact]
    public void InfoTellsFilesByTheirContent()
    {
        File.Move(_folder.File("bank.conic"), _folder.File("bank.npy"));
        Assert.Matches(@"groups: +3\n", Run("info bank.npy").AssertSucceeded().Output);
        Assert.Contains("(500, 8)", Run("info segments.npy").AssertSucceeded().Output);
        Assert.Contains(Kernels.Isa.Name, Run("info").AssertSucceeded().Output);
    }

    [Theory]
    [InlineData("compress nan.npy --scheme partition:2 -o out.conic", "nan.npy: ", "row 300 holds NaN at sample 2")]
    [InlineData("compress zero.npy --scheme partition:2 -o out.conic", "zero.npy: ", "row 1 is all zero")]
    [InlineData("compress none.npy --scheme partition:2 -o out.conic", "none.npy: ", "0 templates")]
    [InlineData("compress templates.npy --scheme partition:0 -o out.conic", "partition:0", "at least 1")]
    [InlineData("compress templates.npy --scheme halves -o out.conic", "halves", "partition:P")]
    [InlineData("compress templates.npy -o out.conic", "--scheme", "conic compress --help")]
    [InlineData("compress templates.npy --scheme partition:2 -o ./templates.npy", "templates.npy: ", "also an input")]
    [InlineData("evaluate bank.conic nan.npy -o out.npy", "nan.npy: ", "row 300 holds NaN at sample 2")]
    [InlineData("evaluate bank.conic zero.npy -o out.npy", "zero.npy: ", "length 5")]
    [InlineData("evaluate segments.npy bank.conic -o out.npy", "segments.npy: ", "Swap it with")]
    [InlineData("evaluate bank.conic bank.conic -o out.npy", "bank.conic: ", "SEGMENTS takes a .npy")]
    [InlineData("evaluate bank.conic absent.npy -o out.npy", "absent.npy: ", "no such file")]
    [InlineData("evaluate bank.conic segments.npy -o absent/out.npy", "out.npy: ", "does not exist")]
    [InlineData("detect bank.conic nan.npy -o out.csv", "nan.npy: ", "row 300 holds NaN at sample 2")]
    [InlineData("detect bank.conic segments.npy --false-alarm-rate 1 -o out.csv", "rate is 1", "to 0.999")]
    [InlineData("detect bank.conic segments.npy --follow-up-groups 0 -o out.csv", "--follow-up-groups", "at least 1")]
    [InlineData("detect bank.conic segments.npy --fast -o out.csv", "'--fast'", "conic detect --help")]
    [InlineData("detect --fast bank.conic segments.npy", "'--fast'", "conic detect --help")]
    [InlineData("detect bank.conic segments.npy --seed x", "--seed is 'x'", "a whole number")]
    [InlineData("info --fast", "'--fast'", "conic info --help")]
    [InlineData("info text.csv", "text.csv: ", "not a kind of file")]
    public void BadInputGetsOneLineAndChangesNoFile(string command, string subject, string cause)
    {
        Save("nan.npy", Segments, Length, (row, sample) => (row, sample) == (300, 2) ? float.NaN : 1);
        Save("zero.npy", 3, 5, (row, _) => row - 1);
        Save("none.npy", 0, Length, Sample);
        File.WriteAllText(_folder.File("text.csv"), "hello");
        string[] before = Snapshot();

        Run(command).AssertFailed(subject, cause);
        Assert.Equal(before, Snapshot());
    }

    // Unit variance, too small to pass a threshold, with one signal along template 4.
    private static float Sample(int row, int sample) => (row, sample) switch
    {
        (444, _) => sample == 4 ? 20 : 0,
        _ => ((row >> sample) & 1) == 0 ? 1 : -1,
    };

    private string[] Snapshot() =>
        [.. Directory.GetFiles(_folder.Path).Order().Select(path => $"{path} {new FileInfo(path).Length}")];

    private CommandRun Run(string command) =>
        CommandRun.Of([.. command.Split(' ').Select(word => word.Contains('.') ? _folder.File(word) : word)]);

    private void Save(string name, int rows, int length, Func<int, int, float> value)
    {
        using FileStream file = File.Create(_folder.File(name));
        new NpyWriter(file, rows, length)
            .Write([.. Enumerable.Range(0, rows * length).Select(i => value(i / length, i % length))]);
    }
}
