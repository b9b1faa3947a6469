using System.Globalization;
using Conic.Search;

namespace Conic.Cli.Tests;

public sealed class BackendCommandTests : IDisposable
{
    private const string Hanford = "strain/H-H1_LOSC_4_V2-1135136334-32.hdf5";

    private readonly TemporaryFolder _folder = new();

    public BackendCommandTests()
    {
        File.WriteAllText(_folder.File("bank.csv"), "mass1,mass2\n14.2,7.5\n13,9.5\n11,11\n");
        File.WriteAllText(_folder.File("notes.txt"), "Not wisdom.\n");
    }

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData(FftBackend.Fftw), InlineData(FftBackend.Mkl)]
    public void ALibraryGivesTheSameTriggersUpToRounding(FftBackend backend)
    {
        Installed.SkipUnless(backend);
        string[] flags = ["--snr-threshold", "4", "--fft"];
        double[][] expected = Triggers(Search([.. flags, "managed"]));
        double[][] actual = Triggers(Search([.. flags, $"{backend}"]));

        Assert.NotEmpty(expected);
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.SelectMany(row => row).Zip(actual.SelectMany(row => row)), pair =>
            Assert.Equal(pair.First, pair.Second, 2e-3));
    }

    [Theory]
    [InlineData("--fft", "2", "one of auto, managed, fftw, mkl")]
    [InlineData("--fftw-wisdom", "wisdom", "needs --fft fftw")]
    public void BadFlagsAreNamed(string flag, string value, string message) =>
        Search(flag, value).AssertFailed(message);

    [Fact]
    public void AFileThatIsNotWisdomIsRefusedAndKept()
    {
        Installed.SkipUnless(FftBackend.Fftw);
        Search("--fft", "fftw", "--fftw-wisdom", _folder.File("notes.txt"))
            .AssertFailed("notes.txt: this is not wisdom");
        Assert.Equal("Not wisdom.\n", File.ReadAllText(_folder.File("notes.txt")));
    }

    [Fact]
    public void WisdomOfBothPrecisionsIsSavedAndCanBeLoaded()
    {
        Installed.SkipUnless(FftBackend.Fftw);
        string path = _folder.File("wisdom");
        var options = new SearchOptions { Fft = FftBackend.Fftw, FftwWisdom = path };
        var wisdom = options.PrepareFft();
        options.Planner.Complex<float>(64).Dispose();
        options.Planner.Real<double>(64).Dispose();
        wisdom.Save();

        string saved = File.ReadAllText(path);
        Assert.Matches(@"(?s)fftwf_wisdom.*\(fftwf_\w+ .*fftw_wisdom.*\(fftw_\w+ ", saved);
        options.PrepareFft();
        File.WriteAllText(path, saved[..^20]);
        Assert.Throws<InvalidDataException>(options.PrepareFft);
    }

    [Theory]
    [InlineData(FftBackend.Fftw, @"FFTW float: +fftw-3\.\S+, .*fftw3f")]
    [InlineData(FftBackend.Mkl, @"MKL: +20\d\d\.\S+, \S")]
    public void InfoShowsWhatWasFound(FftBackend backend, string pattern)
    {
        Installed.SkipUnless(backend);
        Assert.Matches(pattern, CommandRun.Of("info").AssertSucceeded().Output);
    }

    [Theory]
    [InlineData(Hanford, @"(?s)detector: +H1\n.*1135136334\n.*32 s\n.*4096 Hz\n.*131072, all finite")]
    [InlineData("banks/near-gw151226.csv", @"template bank\ntemplates: +2199\n")]
    [InlineData("psd/H1-O1-asd.txt", @"noise curve\nvalues: +amplitude")]
    public void InfoDescribesTheInputsOfASearch(string file, string pattern) =>
        Assert.Matches(pattern, CommandRun.Of("info", TestData.File(file)).AssertSucceeded().Output);

    private static double[][] Triggers(CommandRun run) =>
    [
        .. run.AssertSucceeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()),
    ];

    private CommandRun Search(params string[] flags) =>
        CommandRun.Of(["search", TestData.File(Hanford), "--bank", _folder.File("bank.csv"), .. flags]);
}
