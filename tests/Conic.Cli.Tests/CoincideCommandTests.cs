using System.Text;

namespace Conic.Cli.Tests;

public sealed class CoincideCommandTests : IDisposable
{
    private const string Headings = "end_time,snr,reweighted_snr,template_id,mass1,mass2\n";
    private const string Hanford = Headings + "1010.123,6,6,0,5,4\n1050.501,9,8,1,7.5,3\n1090.777,6,6,0,5,4\n";
    private const string Livingston = Headings + "1010.143,6,6,0,5,4\n1050.509,6.5,6,1,7.5,3\n1090.777,6,6,2,9,9\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static Dictionary<string, string>[] Rows(CommandRun run)
    {
        string[][] lines = [.. run.AssertSucceeded().Output.TrimEnd().Split('\n').Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private string Search(string name, string table, string detector, int templates = 3, int start = 1000)
    {
        File.WriteAllText(_folder.File(name), table);
        File.WriteAllText(_folder.File(name + ".json"), $$"""
            { "format": "conic-triggers", "format_version": 1, "detector": "{{detector}}", "trigger_count": 3,
              "template_count": {{templates}}, "spans": [{ "start": {{start}}, "end": {{start + 100}} }] }
            """);
        return _folder.File(name);
    }

    private CommandRun Against(string second, params string[] flags) =>
        CommandRun.Of(["coincide", Search("first.csv", Hanford, "H1"), second, .. flags]);

    [Fact]
    public void GW151226IsTheFirstCoincidence()
    {
        foreach (string site in (string[])["H-H1", "L-L1"])
        {
            CommandRun.Of(
                "search", TestData.File($"strain/{site}_LOSC_4_V2-1135136334-32.hdf5"),
                "--bank", TestData.File("banks/near-gw151226.csv"), "-o", _folder.File(site)).AssertSucceeded();
        }

        var first = Rows(CommandRun.Of("coincide", _folder.File("H-H1"), _folder.File("L-L1")))[0];
        Assert.Equal(1135136350.647, double.Parse(first["end_time_1"]), 0.02);
        Assert.InRange(double.Parse(first["network_reweighted_snr"]), 11, 13.5);
        Assert.Equal("0", first["louder_in_slides_without_loudest"]);
    }

    [Fact]
    public void PairsOneTemplateWithinTheLightTravelTime()
    {
        CommandRun run = Against(Search("second.csv", Livingston, "L1"));

        var only = Assert.Single(Rows(run));
        Assert.Equal(("10.0000", "1"), (only["network_reweighted_snr"], only["template_id"]));
        Assert.Equal("0", only["louder_in_slides"]);
        Assert.Equal(365.25 * 86400 / (499 * 100), double.Parse(only["far_per_year"]), 0.01);
        Assert.Contains("upper bound", run.Error);
        Assert.DoesNotContain("warning", run.Error);
        Assert.Equal(2, Rows(Against(Search("second.csv", Livingston, "V1"))).Length);
        Assert.Equal(2, Rows(Against(Search("second.csv", Livingston, "L1"), "--timing-margin", "0.015")).Length);
    }

    [Fact]
    public void ReadsATableAsASpreadsheetSavesIt()
    {
        string second = Search("second.csv", Livingston, "L1"), clean = Against(second).Output;
        string saved = "My triggers\r\n\r\n" + Livingston.Replace(',', ';').Replace('.', ',').ToUpperInvariant();
        File.WriteAllText(second, saved, Encoding.Unicode);

        Assert.Equal(clean, Against(second).AssertSucceeded().Output);
    }

    [Fact]
    public void SaysWhatItAssumesWithoutARecord()
    {
        File.WriteAllText(_folder.File("run-L1.csv"), Livingston);
        File.WriteAllText(_folder.File("plain.csv"), "end_time,snr,template_id\n1010,6,0\n1020,6,0\n1030,6,0\n");

        string named = Against(_folder.File("run-L1.csv")).AssertSucceeded().Error;
        Assert.All(["first and last triggers", "within 12 ms", "80.634 s"], phrase => Assert.Contains(phrase, named));
        string plain = Against(_folder.File("plain.csv")).AssertSucceeded().Error;
        Assert.All(["across the Earth", "rank by snr", "rounded"], phrase => Assert.Contains(phrase, plain));
    }

    [Fact]
    public void RefusesWhatCannotCoincide()
    {
        Against(Search("b.csv", Livingston, "H1")).AssertFailed("both are from H1");
        Against(Search("b.csv", Hanford, "L1")).AssertFailed("the same triggers");
        Against(Search("b.csv", Livingston, "L1", templates: 4)).AssertFailed("different banks");
        Against(Search("b.csv", Livingston.Replace("7.5", "7.6"), "L1")).AssertFailed("different banks", "template 1");
        Against(Search("b.csv", Livingston, "L1", start: 1100)).AssertFailed("no time that both searched");
        Against(Search("b.csv", Livingston.Replace("6.5", "nan"), "L1")).AssertFailed("b.csv: line 3", "snr");
        Against(Search("b.csv", "mass1,mass2\n1,1\n", "L1")).AssertFailed("b.csv: this is a template bank");
        Against(Search("b.csv", Livingston, "L1"), "--timing-margin", "2").AssertFailed("--timing-margin");
        Against(Search("b.csv", Livingston, "L1"), "-o", _folder.File("b.csv.json")).AssertFailed("also an input");
    }
}
