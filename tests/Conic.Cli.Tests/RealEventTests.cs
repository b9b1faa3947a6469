using System.Globalization;
using Conic.Search;

namespace Conic.Cli.Tests;

/// <summary>The known events, from the files as people have them, with the default settings.</summary>
public sealed class RealEventTests : IDisposable
{
    private const string Gw150914 = "strain/H-H1_GWOSC_4KHZ_R1-1126259447-32";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void GW150914RanksFirstFromEveryKindOfFile()
    {
        string bank = _folder.File("bank.conic");
        CommandRun.Of(
            "compress", TestData.File("banks/H1L1-SBANK_FOR_GW150914ER10.xml.gz"),
            "--asd", TestData.File("psd/H1-O1-asd.txt"), "-o", bank).AssertSucceeded();

        Dictionary<string, double>[] best =
            [.. ((string[])[".hdf5", ".gwf", ".txt.gz"]).Select(kind => Best(Gw150914 + kind, bank))];

        Assert.All(best, trigger =>
        {
            Assert.Equal(1126259462.424, trigger["end_time"], 0.015);
            Assert.Equal(19.46, trigger["snr"], 0.05 * 19.46);
            Assert.Equal(best[0]["snr"], trigger["snr"], 1e-3);
            Assert.Equal(best[0]["template_id"], trigger["template_id"]);
        });
    }

    [Fact]
    public void GW170817HasItsChirpMassInSpiteOfItsGlitch()
    {
        Dictionary<string, double> best = Best(
            "strain/L-L1_GWOSC_4KHZ_R1-1187008867-32.hdf5", TestData.File("banks/near-gw170817.csv"),
            "--report", _folder.File("report.html"));

        Assert.Equal(1.1975, new Template(best["mass1"], best["mass2"]).ChirpMass, 0.0008);
        Assert.Equal(21.3, best["snr"], 0.03 * 21.3);
        Assert.Contains("<svg", File.ReadAllText(_folder.File("report.html")));
    }

    [Fact]
    public void AWaveformOfTheUsersOwnSurvivesCompression()
    {
        string bank = _folder.File("bank.conic"), waveform = TestData.File("waveforms/GW150914_4_template.hdf5");
        CommandRun.Of("compress", waveform, "--asd", TestData.File("psd/H1-O1-asd.txt"), "-o", bank).AssertSucceeded();
        double direct = Best(Gw150914 + ".hdf5", waveform)["snr"];
        Assert.Equal(19.46, direct, 0.03 * 19.46);
        Assert.Equal(direct, Best(Gw150914 + ".hdf5", bank)["snr"], 0.01);
    }

    private static Dictionary<string, double> Best(string strain, string bank, params string[] flags)
    {
        string[][] rows = [.. CommandRun.Of(["search", TestData.File(strain), "--bank", bank, .. flags])
            .AssertSucceeded().Output.Trim().Split('\n').Select(line => line.Split(','))];
        return rows.Skip(1)
            .Select(row => rows[0].Zip(row)
                .ToDictionary(cell => cell.First, cell => double.Parse(cell.Second, CultureInfo.InvariantCulture)))
            .MaxBy(trigger => trigger["reweighted_snr"]);
    }
}
