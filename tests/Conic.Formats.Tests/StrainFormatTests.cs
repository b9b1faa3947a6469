using System.Text;
using Conic.Search;
using PureHDF;
using static Conic.Formats.Tests.StrainSamples;

namespace Conic.Formats.Tests;

public sealed class StrainFormatTests : IDisposable
{
    private const double Gap = double.NaN;

    private static readonly StrainFileOptions Timing = new() { SampleRate = 4, StartTime = 100 };

    private readonly TemporaryFolder _folder = new();

    [Theory]
    [InlineData("gwf")]
    [InlineData("txt.gz")]
    public void CopiesOfGW150914Agree(string extension)
    {
        const string name = "strain/H-H1_GWOSC_4KHZ_R1-1126259447-32";
        using StrainSource expected = StrainFile.Open(TestData.File($"{name}.hdf5"));
        using StrainSource copy = StrainFile.Open(Save(File.ReadAllBytes(TestData.File($"{name}.{extension}"))));
        Assert.Equal(("H1", 1126259447, 4096), (copy.Detector, copy.StartTime, copy.SampleRate));
        Assert.Equal(expected.ReadAll(), copy.ReadAll());
    }

    [Theory]
    [InlineData("H1:LDAS-STRAIN")]
    [InlineData("L1:LDAS-STRAIN")]
    [InlineData("V1:h_16384Hz")]
    public void RealFramesAgreeWithTheirGwpyCopy(string channel)
    {
        const string name = "strain/HLV-HW100916-968654552-1";
        using StrainSource frames = StrainFile.Open(TestData.File($"{name}.gwf"), new() { Channel = channel });
        using StrainSource gwpy = StrainFile.Open(TestData.File($"{name}.hdf"), new() { Detector = channel[..2] });
        foreach (StrainSource each in new[] { frames, gwpy })
            Assert.Equal((channel[..2], 968654552, 16384), (each.Detector, each.StartTime, each.SampleRate));
        Assert.Equal(gwpy.ReadAll(), frames.ReadAll());
    }

    [Fact]
    public void StrainSavedAsFloat32GivesTheSameTriggers()
    {
        Template best = BankFile.Read(TestData.File("banks/near-gw151226.csv"))[1485];
        using StrainSource original = StrainFile.Open(TestData.File("strain/H-H1_LOSC_4_V2-1135136334-32.hdf5"));
        using StrainSource copy = StrainFile.Open(Save(NpyArray(original.ReadAll(), "<f4"), "H-H1_A-1135136334-32"));
        Trigger[] expected = Search(original);
        Assert.Contains(expected, trigger => trigger.Snr > 8);
        Assert.Equal(
            expected, Search(copy), (a, b) => Math.Abs(a.Snr - b.Snr) < 1e-3 && Math.Abs(a.EndTime - b.EndTime) < 1e-5);

        Trigger[] Search(StrainSource strain)
        {
            NoiseCurve noise = NoiseCurve.Estimate(strain);
            using var search = new StrainSearch(
                SearchBank.Compress([best], noise), noise, strain.SampleRate, strain.StartTime);
            return [.. search.Run(strain)];
        }
    }

    [Fact]
    public void ChecksumIsThatOfCksum() =>
        Assert.Equal(930766865u, PosixChecksum.Of(new MemoryStream("123456789"u8.ToArray()), 9));

    [Theory]
    [InlineData("FrProcData", false, FrameWriter.Raw)]
    [InlineData("FrProcData", true, FrameWriter.Gzip)]
    [InlineData("FrAdcData", true, FrameWriter.Raw)]
    [InlineData("FrSimData", false, FrameWriter.Gzip)]
    public void FramesJoinUnderTheirMask(string kind, bool bigEndian, int compression)
    {
        const string strain = "L1:X_STRAIN", mask = "L1:X_DQMASK";
        string path = Save(new FrameWriter(bigEndian)
            .Frame(100, kind, ("L1:OTHER", Count(2), 1, compression), (strain, Count(4), 2, compression),
                (mask, (int[])[3, -2], 1, FrameWriter.Differences))
            .Frame(103, kind, (strain, (float[])[7f, 8f], 2, compression), (mask, (int[])[127], 1, compression))
            .Finish());
        AssertReads([0.5, 1.5, Gap, Gap, Gap, Gap, 7, 8], "L1", 2, [path]);
    }

    [Fact]
    public void LongCompressedFrameIsReadInAnyOrder()
    {
        double[] samples = Count(1_100_000);
        string path = Save(new FrameWriter().Frame(100, ("h", samples, 4096, FrameWriter.Gzip)).Finish());
        using StrainSource strain = StrainFile.Open(path);
        var piece = new double[1000];
        foreach (int first in new[] { 1_099_000, 0, 524_000, 1_048_000, 5 })
        {
            strain.Read(first, piece);
            Assert.Equal(samples[first..(first + 1000)], piece);
        }
    }

    [Fact]
    public void FaultyFramesAreRefused()
    {
        byte[] two = new FrameWriter()
            .Frame(100, ("H1:STRAIN", Count(8), 4, FrameWriter.Raw), ("V1:h_4Hz", Count(8), 4, 8)).Finish();
        AssertRefused("--channel; the file has H1:STRAIN, V1:h_4Hz", [Save(two)]);
        AssertRefused("no channel 'H1:X'", [Save(two)], new() { Channel = "H1:X" });
        AssertRefused("has compression 264", [Save(two)], new() { Detector = "V1" });
        AssertRefused("cut short", [Save(two[..^18])]);
        AssertRefused("joined end to end", [Save([.. two, .. two])]);
        AssertRefused("version 6", [Save([.. two[..5], 6, .. two[6..]])]);
        two[two.AsSpan().IndexOf(BitConverter.GetBytes(2.5 + 1))]++;
        AssertRefused("fails its checksum", [Save(two)], new() { Detector = "H1" });
    }

    [Fact]
    public void MaskNeedsDataAndCategoryOne()
    {
        string path = _folder.File("masked");
        var samples = new H5Dataset(Count(10)) { Attributes = new() { ["Xstart"] = 100, ["Xspacing"] = 0.5 } };
        new H5File
        {
            ["strain"] = new H5Group { ["Strain"] = samples },
            ["quality"] = new H5Group { ["simple"] = new H5Group { ["DQmask"] = new uint[] { 127, 126, 3, 125, 7 } } },
        }.Write(path);

        double[] expected = [0.5, 1.5, Gap, Gap, 4.5, 5.5, Gap, Gap, 8.5, 9.5];
        using StrainSource strain = StrainFile.Open(path);
        var piece = new double[3];
        for (int first = 0; first <= 7; first++)
        {
            strain.Read(first, piece);
            Assert.Equal(expected[first..(first + 3)], piece);
        }
    }

    [Fact]
    public void GwpySeriesMayStandInAGroup()
    {
        string path = _folder.File("gwpy");
        var series = new H5Dataset((float[])[1f, 2f]) { Attributes = new() { ["x0"] = 100.0, ["dx"] = 1 / 2048.0 } };
        new H5File { ["run"] = new H5Group { ["K1:CAL"] = series }, ["notes"] = Count(3) }.Write(path);
        AssertReads([1, 2], "K1", 2048, [path]);
    }

    [Theory]
    [InlineData("<f4")]
    [InlineData(">f4")]
    [InlineData("<f8")]
    [InlineData(">f8")]
    public void ArrayTakesItsTimingFromOptionsOrItsName(string type)
    {
        double[] samples = Count(40_960);
        AssertReads(samples, "", 4, [Save(NpyArray(samples, type, [1, 40_960]))], Timing);
        AssertReads(samples, "L1", 4096, [Save(NpyArray(samples, type), "L-L1_MY-TAG-100-10.npy")]);
    }

    [Fact]
    public void FaultyArraysAreRefused()
    {
        AssertRefused("give --sample-rate and --start-time", [Save(NpyArray(Count(8)))]);
        AssertRefused("not a usual rate", [Save(NpyArray(Count(4095)), "H-H1_A-100-1.npy")]);
        AssertRefused("one row", [Save(NpyArray(Count(8), shape: [2, 4]))], Timing);
        AssertRefused("int64", [Save(NpyArray(Count(8), "<i8"))], Timing);
        AssertRefused("cut short", [Save(NpyArray(Count(8))[..^1])], Timing);
    }

    [Fact]
    public void TextIsReadAsPeopleSaveIt()
    {
        double[] samples = [.. Count(8191, -9), Gap];
        string text = GwoscText(samples, 4, 100);
        byte[][] copies =
        [
            Gzip(text), [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
            .. new[]
            {
                text.TrimEnd(), text.Replace("\n", "\r\n\r\n"), text.Replace('\n', '\r'), text.Replace('.', ','),
                text.Replace("\n", ";;\n"), $"\uFEFFA title\n{text.Replace('-', '\u2212')}", text.Replace("NaN", "nan"),
            }.Select(Encoding.UTF8.GetBytes),
        ];
        foreach (byte[] copy in copies)
            AssertReads(samples, "H1", 4, [Save(copy)]);
        AssertReads(samples, "", 4, [Save(Gzip(BareText(samples)))], Timing);
        AssertReads([0.5, -0.25], "", 4, [Save(Gzip("strain\n,5\n,,\n\"-,25\",\n"))], Timing);
        AssertReads(samples, "V1", 2048, [Save(Gzip(BareText(samples)), "V-V1_A-100-4.txt.gz")]);
    }

    [Fact]
    public void FaultyTextIsRefused()
    {
        string text = GwoscText(Count(8), 4, 100);
        AssertRefused("it has 7 samples, not 2 s at 4 Hz", [Save(Gzip(text[..^24]))]);
        AssertRefused("line 12: there are more samples", [Save(Gzip(text + "1\n"))]);
        AssertRefused("archive is cut short", [Save(Gzip(BareText(Count(999)))[..^6])], Timing);
        AssertRefused("line 1: '0.0 1e-21' is not one number", [Save(Gzip("0.0 1e-21\n"))], Timing);
        AssertRefused("line 2: '#N/A' is not one number", [Save(Gzip("1\n#N/A\n"))], Timing);
        AssertRefused("decimal mark", [Save(Gzip("1.5\n1,500\n"))], Timing);
        AssertRefused("4 samples per second, but 8 was given", [Save(Gzip(text))], new() { SampleRate = 8 });
        AssertRefused("starts at GPS 100, but 7 was given", [Save(Gzip(text))], new() { StartTime = 7 });
        AssertRefused("from H1, but L1 was asked for", [Save(Gzip(text))], new() { Channel = "L1:STRAIN" });
    }

    [Fact]
    public void TextPastALimitIsRefused()
    {
        AssertRefused("at most 268435456 samples", [Save(Gzip("# This file has 4096 samples per second\n"
            + "# starting GPS 0 duration 100000\n0\n"))]);
        AssertRefused("65536 characters", [Save(Gzip(new string('1', 1 << 21)))], Timing);
        AssertRefused("not samples", [Save(Gzip(new string('\n', 1 << 21)))], Timing);
    }

    [Fact]
    public void FilesOfAnyKindJoinInAnyOrder()
    {
        string[] paths =
        [
            Save(Gzip(GwoscText(Count(2, 6), 2, 103))), Save(NpyArray(Count(2)), "X-TAG-100-1.npy"),
            Save(new FrameWriter().Frame(101, ("H1:STRAIN", Count(2, 2), 2, FrameWriter.Gzip)).Finish()),
        ];
        double[] expected = [0.5, 1.5, 2.5, 3.5, Gap, Gap, 6.5, 7.5];
        AssertReads(expected, "H1", 2, paths);

        using StrainSource strain = StrainFile.Open(paths);
        var piece = new double[2];
        for (int first = 6; first >= 0; first--)
        {
            strain.Read(first, piece);
            Assert.Equal(expected[first..(first + 2)], piece);
        }
    }

    [Theory]
    [InlineData("runs to 102, so they overlap", 4, 101, "H1")]
    [InlineData("has 8 samples per second", 8, 102, "H1")]
    [InlineData("is from L1", 4, 102, "L1")]
    [InlineData("gaps may add up to 10 days", 4, 1_000_000, "H1")]
    public void FilesThatDoNotFitAreRefused(string cause, int rate, int start, string detector) => AssertRefused(
        cause, [Save(Gzip(GwoscText(Count(8), rate, start, detector))), Save(Gzip(GwoscText(Count(8), 4, 100)))]);

    [Fact]
    public void ImpossibleOptionsAreRefused()
    {
        Assert.Throws<ArgumentException>(() => StrainFile.Open(["a", "b"], Timing));
        Assert.Throws<ArgumentException>(() => StrainFile.Open("a", new() { SampleRate = 0 }));
        Assert.Throws<ArgumentException>(() => StrainFile.Open("a", new() { StartTime = double.NaN }));
        Assert.Throws<ArgumentException>(() => StrainFile.Open([]));
    }

    public void Dispose() => _folder.Dispose();

    private static void AssertReads(
        double[] samples, string detector, int rate, string[] paths, StrainFileOptions options = null)
    {
        using StrainSource strain = StrainFile.Open(paths, options);
        Assert.Equal((detector, 100, rate), (strain.Detector, strain.StartTime, strain.SampleRate));
        Assert.Equal(samples, strain.ReadAll());
    }

    private static void AssertRefused(string cause, string[] paths, StrainFileOptions options = null)
    {
        string message = Assert.Throws<InvalidDataException>(() => StrainFile.Open(paths, options)).Message;
        Assert.StartsWith($"{paths[0]}: ", message);
        Assert.Contains(cause, message);
    }

    private string Save(byte[] bytes, string name = null)
    {
        string path = _folder.File(name ?? Path.GetRandomFileName());
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
