using System.Text.Json.Nodes;
using PureHDF;

namespace Conic.Compatibility.Tests;

/// <summary>The triggers of the stored searches: as files of their own, in shards and in a checkpoint.</summary>
public class TriggerTests
{
    private const string Settings = """
        {
          "strain": ["strain.npy"], "channel": "", "sample_rate": 1024, "bank": "binaries.conic", "noise": "asd.txt",
          "approximant": "auto", "method": "conic", "low_frequency": 30, "high_frequency": 488, "snr_threshold": 7,
          "recovery": 0.995, "gate_threshold": 40, "keep_zeros": false
        }
        """;

    /// <summary>Whitening spoils 2 s at either end, and on either side of the gap.</summary>
    private static readonly double[]
        SpanStarts = [Scene.Start + 2, Scene.Start + Scene.GapEnd + 2],
        SpanEnds = [Scene.Start + Scene.GapStart - 2, Scene.Start + Scene.Seconds - 2];

    [Theory, MemberData(nameof(Releases.All), MemberType = typeof(Releases))]
    public void TableAndSidecarTellTheSearch(string release)
    {
        using var conic = new Workspace(release);
        Dictionary<string, double>[] rows = TriggerRows.Read("triggers.csv");
        foreach ((int id, double time, _) in Scene.Injections)
        {
            var row = rows.Single(r => r["template_id"] == id && Math.Abs(r["end_time"] - Scene.Start - time) < 1);
            Assert.Equal(Scene.Snr(id, time), row["snr"], 0.25);
            Assert.Equal((Scene.Templates[id].Mass1, Scene.Templates[id].Mass2), (row["mass1"], row["mass2"]));
        }

        JsonNode sidecar = Json("triggers.csv.json");
        AssertHolds(JsonNode.Parse($$"""
            {
              "format": "conic-triggers", "detector": "H1", "trigger_count": {{rows.Length}}, "template_count": 19,
              "settings": {{Settings}}
            }
            """), sidecar);
        Assert.Equal(SpanStarts, sidecar["spans"].AsArray().Select(span => (double)span["start"]));
        Assert.Equal(SpanEnds, sidecar["spans"].AsArray().Select(span => (double)span["end"]));
        Assert.Equal(Scene.Start + Scene.Glitch, (double)Assert.Single(sidecar["gates"].AsArray())["time"], 0.01);
        AssertHolds(
            JsonNode.Parse("""{ "gate_threshold": null, "keep_zeros": true }"""), Json("short.csv.json")["settings"]);
    }

    [Theory, MemberData(nameof(Releases.All), MemberType = typeof(Releases))]
    public void CoincideFindsTheSignalThatBothTablesHold(string release)
    {
        using var conic = new Workspace(release);
        string said = conic.Run("coincide triggers.csv short.csv -o pairs.csv");

        // Only the sidecars tell the detectors, 10 ms apart, and the spans.
        Assert.Matches("within 12 ms, over the 28 s", said);
        Assert.DoesNotContain("warning", said);
        Assert.Contains($"{Scene.Start + (int)Scene.Injections[0].Time}.", File.ReadAllLines("pairs.csv")[1]);
    }

    [Theory, MemberData(nameof(Releases.All), MemberType = typeof(Releases))]
    public void Hdf5HoldsTheSameSearch(string release)
    {
        using var conic = new Workspace(release);
        AssertHdf5Holds("triggers.csv", "triggers.hdf");
    }

    [Theory, MemberData(nameof(Releases.All), MemberType = typeof(Releases))]
    public void ShardsMergeToTheStoredTriggers(string release)
    {
        using var conic = new Workspace(release);
        Assert.Contains("part 2 of 2", conic.Run("info short-2.shard"));
        foreach (string search in (string[])["short", "triggers"])
        {
            conic.Run($"merge {search}-2.shard {search}-1.shard -o merged.csv");
            TriggerRows.AssertSame($"{search}.csv", "merged.csv");
            AssertHolds(WithoutFormatVersion(Json($"{search}.csv.json")), Json("merged.csv.json"));
        }

        conic.Run("merge triggers-1.shard triggers-2.shard -o merged.hdf");
        AssertHdf5Holds("triggers.csv", "merged.hdf");
    }

    [Theory, MemberData(nameof(Releases.All), MemberType = typeof(Releases))]
    public void TheSearchGoesOnFromTheCheckpoint(string release)
    {
        using var conic = new Workspace(release);
        Assert.Matches("Resuming .* holds 1 of", conic.Run($"search {Releases.Search} -o stopped.csv"));
        TriggerRows.AssertSame("triggers.csv", "stopped.csv", tolerance: 0.01);
        Assert.True(JsonNode.DeepEquals(Json("triggers.csv.json")["spans"], Json("stopped.csv.json")["spans"]));
        Assert.False(File.Exists("stopped.csv.checkpoint"));
    }

    private static JsonNode Json(string path) => JsonNode.Parse(File.ReadAllText(path));

    private static JsonNode WithoutFormatVersion(JsonNode sidecar)
    {
        sidecar.AsObject().Remove("format_version");
        return sidecar;
    }

    /// <summary>Every key that is expected has its value. A later release may add others.</summary>
    private static void AssertHolds(JsonNode expected, JsonNode actual)
    {
        foreach ((string key, JsonNode value) in expected.AsObject())
        {
            Assert.True(actual.AsObject().ContainsKey(key), $"There is no {key}.");
            if (value is JsonObject)
                AssertHolds(value, actual[key]);
            else
                Assert.True(JsonNode.DeepEquals(value, actual[key]), $"{key} is {actual[key]}, not {value}.");
        }
    }

    private static void AssertHdf5Holds(string table, string path)
    {
        Dictionary<string, double>[] rows = TriggerRows.Read(table);
        int[] ids = [.. rows.Select(row => (int)row["template_id"])];
        using var file = H5File.OpenRead(path);
        Assert.Equal(ids, Read<int>("template_id"));
        Assert.Equal(ids.Select(id => Scene.Hashes[id]), Read<long>("template_hash"));
        Assert.Equal(rows.Select(row => ((int)row["chisq_dof"] / 2) + 1), Read<int>("chisq_dof"));
        Assert.Equal(rows.Select(row => row["end_time"]), Read<double>("end_time"), (a, b) => Math.Abs(a - b) < 1e-6);
        foreach (string name in (string[])["snr", "coa_phase", "chisq"])
            Assert.Equal(rows.Select(row => (float)row[name]), Read<float>(name), (a, b) => Math.Abs(a - b) < 2e-4);

        int first = Array.IndexOf(ids, 0);
        (double sigmaSquared, double duration) = Leading(Scene.Templates[0].Mass1, Scene.Templates[0].Mass2);
        Assert.Equal(sigmaSquared, Read<double>("sigmasq")[first], 0.02 * sigmaSquared);
        Assert.Equal(duration, Read<float>("template_duration")[first], 0.1 * duration);
        Assert.Equal(SpanStarts, Read<double>("search/start_time"));
        Assert.Equal(SpanEnds, Read<double>("search/end_time"));
        JsonNode sidecar = Json($"{table}.json");
        foreach (string name in (string[])["time", "width", "pad"])
            Assert.Equal([(double)sidecar["gates"][0][name]], Read<double>($"gating/auto/{name}"));

        Assert.Equal(["strain.npy"], file.Attribute("strain").Read<string[]>());
        Assert.Equal((1024, 0), (file.Attribute("sample_rate").Read<int>(), file.Attribute("keep_zeros").Read<int>()));
        foreach (string name in (string[])["format", "conic_version", "bank", "noise", "approximant", "method"])
            Assert.Equal((string)(sidecar[name] ?? sidecar["settings"][name]), file.Attribute(name).Read<string>());
        foreach (string name in "low_frequency high_frequency snr_threshold recovery gate_threshold".Split(' '))
            Assert.Equal((double)sidecar["settings"][name], file.Attribute(name).Read<double>());

        T[] Read<T>(string name) => file.Dataset($"H1/{name}").Read<T[]>();
    }

    /// <summary>σ² at 1 Mpc and the seconds from 30 Hz to the merger, at the leading order.</summary>
    private static (double SigmaSquared, double Duration) Leading(double mass1, double mass2)
    {
        const double SolarMass = 4.925490947641267e-6, Megaparsec = 1.0292712505e14, Low = 30;
        double mass = (mass1 + mass2) * SolarMass, end = 1 / (Math.Pow(6, 1.5) * Math.PI * mass);
        double chirpPower = Math.Pow(mass, 5.0 / 3) * mass1 * mass2 / Math.Pow(mass1 + mass2, 2);
        double band = 0.75 * (Math.Pow(Low, -4.0 / 3) - Math.Pow(end, -4.0 / 3));
        return (5.0 / 6 * Math.Pow(Math.PI, -4.0 / 3) * chirpPower * band / Math.Pow(Megaparsec * Scene.Asd, 2),
            5 / (256 * chirpPower * Math.Pow(Math.PI * Low, 8.0 / 3)));
    }
}
