using System.IO.Compression;
using Conic.Search;
using PureHDF;
using PureHDF.Filters;

namespace Conic.Formats.Tests;

public sealed class StrainFileTests : IDisposable
{
    private static readonly double[] Ramp = [.. Enumerable.Range(0, 1_100_001).Select(i => (double)i)];

    private readonly TemporaryFolder _folder = new();

    private string Path => _folder.File("strain.hdf5");

    [Theory]
    [InlineData(false, 0u)]
    [InlineData(true, 0u)]
    [InlineData(false, 3000u)]
    [InlineData(true, 150_000u)]
    public void AnyPieceOfAnyLayoutIsRead(bool singlePrecision, uint chunk)
    {
        Write(singlePrecision ? Array.ConvertAll(Ramp, x => (float)x) : Ramp, chunk: chunk);
        using StrainSource strain = StrainFile.Open(Path);
        Assert.Equal(("L1", 1e9), (strain.Detector, strain.StartTime));
        Assert.Equal((2048, Ramp.Length), (strain.SampleRate, strain.Length));

        var random = new Random(1);
        for (int trial = 0; trial < 6; trial++)
        {
            var piece = new double[trial == 0 ? Ramp.Length : random.Next(600_000)];
            int first = random.Next(Ramp.Length - piece.Length + 1);
            strain.Read(first, piece);
            Assert.True(piece.SequenceEqual(Ramp.AsSpan(first, piece.Length)));
        }
    }

    [Fact]
    public void StartTimeIsReadByItsTrueType()
    {
        foreach (object start in new object[] { 1_000_000_000, 1_000_000_000u, 1_000_000_000L, 1e9f, new[] { 1e9 } })
        {
            Write(new double[8], start);
            using StrainSource strain = StrainFile.Open(Path);
            Assert.Equal(1e9, strain.StartTime);
        }
    }

    [Fact]
    public void WrongContentIsRefusedWithItsCause()
    {
        AssertRefused("not stored as float32 or float64", () => Write(new long[8]));
        AssertRefused("has 2 dimensions", () => Write(new double[2, 4]));
        AssertRefused("Xstart of Strain is not one number", () => Write(new double[8], start: "soon"));
        AssertRefused("start time is NaN", () => Write(new double[8], start: double.NaN));
        AssertRefused("not a whole rate", () => Write(new double[8], spacing: 0));
        AssertRefused("not a whole rate", () => Write(new double[8], spacing: 1 / 4096.5));
        AssertRefused("no dataset strain/Strain", () => new H5File { ["other"] = Ramp }.Write(Path));
        AssertRefused("line 2: '1,1,1' is not one number", () => File.WriteAllText(Path, "mass1,mass2\n1,1,1\n"));
        AssertRefused("empty", () => File.WriteAllText(Path, ""));
    }

    [Theory]
    [InlineData(0u)]
    [InlineData(4096u)]
    public void FileThatIsCutShortIsRefusedOnOpening(uint chunk)
    {
        Write(Ramp[..50_000], chunk: chunk);
        byte[] whole = File.ReadAllBytes(Path);
        foreach (int length in new[] { 20, 500, whole.Length / 2, whole.Length - 1000 })
            AssertRefused("cut short", () => File.WriteAllBytes(Path, whole[..length]));
    }

    [Fact]
    public void DamagedChunkIsAnErrorOnEveryRead()
    {
        Write(Ramp[..50_000], chunk: 4096);
        byte[] bytes = File.ReadAllBytes(Path);
        bytes.AsSpan(bytes.Length / 2, 16).Fill(0x55);
        File.WriteAllBytes(Path, bytes);

        using StrainSource strain = StrainFile.Open(Path);
        for (int attempt = 0; attempt < 2; attempt++)
            Assert.StartsWith(Path, Assert.Throws<InvalidDataException>(() => strain.Read(0, new double[9])).Message);
    }

    [Theory]
    [InlineData("H-H1_LOSC_4_V2-1135136334-32.hdf5", "H1", 1135136334)]
    [InlineData("L-L1_LOSC_4_V2-1135136334-32.hdf5", "L1", 1135136334)]
    [InlineData("H-H1_GWOSC_4KHZ_R1-1126259447-32.hdf5", "H1", 1126259447)]
    [InlineData("H-H1_GWOSC_4KHZ_R1-1187008867-32.hdf5", "H1", 1187008867)]
    public void RealStrainWhitensToUnitVariance(string name, string detector, double start)
    {
        using StrainSource strain = StrainFile.Open(TestData.File($"strain/{name}"));
        Assert.Equal((detector, start), (strain.Detector, strain.StartTime));
        Assert.Equal((4096, 32), (strain.SampleRate, strain.Duration));

        using var whitener = new Whitener(NoiseCurve.Estimate(strain), strain.SampleRate, 30);
        List<float> whitened = [];
        var second = new double[4096];
        for (long first = 0; first < strain.Length; first += second.Length)
        {
            strain.Read(first, second);
            whitened.AddRange(whitener.Push(second, out _));
        }

        whitened.AddRange(whitener.Finish());
        double bandShare = (1000 - 30) / 1024.0;
        Assert.Equal(1, whitened[(3 * 2048)..(29 * 2048)].Average(x => x * x) / bandShare, 0.1);
        Assert.InRange(whitened.Max(Math.Abs), 3, 6);
    }

    [Fact]
    public void RealFileAgreesWithItsTextCopy()
    {
        const string name = "strain/H-H1_GWOSC_4KHZ_R1-1126259447-32";
        using var text = new StreamReader(new GZipStream(
            File.OpenRead(TestData.File($"{name}.txt.gz")), CompressionMode.Decompress));
        double[] expected = [.. text.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != '#').Select(double.Parse)];

        using StrainSource strain = StrainFile.Open(TestData.File($"{name}.hdf5"));
        var samples = new double[strain.Length];
        strain.Read(0, samples);
        Assert.Equal(expected, samples, (a, b) => Math.Abs(a - b) < 1e-32);
    }

    public void Dispose() => _folder.Dispose();

    private void AssertRefused(string cause, Action write)
    {
        write();
        string message = Assert.Throws<InvalidDataException>(() => StrainFile.Open(Path)).Message;
        Assert.StartsWith($"{Path}: ", message);
        Assert.Contains(cause, message);
    }

    private void Write(object samples, object start = null, double spacing = 0.0004882812500000001, uint chunk = 0)
    {
        var dataset = new H5Dataset(samples, chunks: chunk > 0 ? [chunk] : null)
        {
            Attributes = new() { ["Xstart"] = start ?? 1e9, ["Xspacing"] = spacing },
        };
        var file = new H5File
        {
            ["meta"] = new H5Group { ["Detector"] = "L1" },
            ["strain"] = new H5Group { ["Strain"] = dataset },
        };
        file.Write(Path, new H5WriteOptions(Filters: chunk > 0 ? [ShuffleFilter.Id, DeflateFilter.Id] : null));
    }
}
