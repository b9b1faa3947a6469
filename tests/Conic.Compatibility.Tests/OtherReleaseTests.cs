using System.IO.Hashing;
using System.Text;
using System.Text.Json.Nodes;

namespace Conic.Compatibility.Tests;

/// <summary>Shards and checkpoints whose headings are edited to be those of another release or processor.</summary>
public sealed class OtherReleaseTests : IDisposable
{
    private const int FirstBlock = 14;

    private readonly Workspace _conic = new(Releases.ThisBuild);

    [Fact]
    public void ThisVersionHasItsFilesStored() =>
        Assert.Contains(typeof(ConicBank).Assembly.GetName().Version.ToString(3), Releases.Stored);

    [Fact]
    public void AWholeSetOfShardsMergesButNotAMixture()
    {
        const string Merge = "merge triggers-1.shard triggers-2.shard -o merged.csv";
        EditHeading("triggers-1.shard", heading => heading["conic_version"] = "0.0.9");
        Assert.Matches("another version of Conic .*0.0.9.*run it again", _conic.Fail(Merge));

        EditHeading("triggers-2.shard", heading => heading["conic_version"] = "0.0.9");
        _conic.Run(Merge);
        TriggerRows.AssertSame("triggers.csv", "merged.csv");
        Assert.Contains("\"conic_version\": \"0.0.9\"", File.ReadAllText("merged.csv.json"));
    }

    [Theory]
    [InlineData("noise", 1e-6, "Resuming")]
    [InlineData("noise", 1e-3, "other noise")]
    [InlineData("waveforms", 1e-6, "Resuming")]
    [InlineData("waveforms", 1e-3, "another bank")]
    public void ACheckpointOutlivesItsReleaseAndItsRounding(string part, double change, string expected)
    {
        EditHeading("stopped.csv.checkpoint", heading =>
        {
            heading["conic_version"] = "0.0.9";
            heading["fingerprint"][part] = (double)heading["fingerprint"][part] + change;
        });
        Assert.Contains(expected, _conic.Run($"search {Releases.Search} -o stopped.csv"));
        TriggerRows.AssertSame("triggers.csv", "stopped.csv");
    }

    public void Dispose() => _conic.Dispose();

    /// <summary>Writes the file again as docs/files.md describes it, with a new chain of checksums.</summary>
    private static void EditHeading(string path, Action<JsonNode> edit)
    {
        byte[] old = File.ReadAllBytes(path);
        using var file = new BinaryWriter(File.Create(path));
        file.Write(old[..FirstBlock]);
        ulong checksum = 0;
        for (int at = FirstBlock, length; at < old.Length; at += length + 12)
        {
            length = BitConverter.ToInt32(old, at);
            if (at + length + 12 > old.Length)
                return;

            byte[] body = old.AsSpan(at + 4, length).ToArray();
            if (at == FirstBlock)
            {
                var heading = JsonNode.Parse(body);
                edit(heading);
                body = Encoding.UTF8.GetBytes(heading.ToJsonString());
            }

            file.Write(body.Length);
            file.Write(body);
            file.Write(checksum = XxHash3.HashToUInt64(body, (long)checksum));
        }
    }
}
