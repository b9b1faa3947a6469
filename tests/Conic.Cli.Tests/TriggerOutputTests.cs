using Conic.Formats;
using Conic.Search;

namespace Conic.Cli.Tests;

public sealed class TriggerOutputTests : IDisposable
{
    private static readonly NoiseCurve Noise = DesignNoise.AdvancedLigo();

    private static readonly SearchRecord Search =
        new() { Bank = SearchBank.Compress([new(10, 5)], Noise), Noise = Noise, Settings = new() };

    private readonly TemporaryFolder _folder = new();
    private readonly Terminal _terminal = new(Stream.Null, TextWriter.Null);

    private IEnumerable<string> Files => Directory.GetFiles(_folder.Path).Select(Path.GetFileName).Order();

    [Theory]
    [InlineData("a.csv", true, "a.csv", "a.csv.json")]
    [InlineData("a.H5", true, "a.H5")]
    [InlineData("a.csv", false)]
    [InlineData("a.hdf", false)]
    public void FilesAppearOnlyOnCommit(string name, bool commit, params string[] expected)
    {
        using (var output = TriggerOutput.Open(_terminal, _folder.File(name)))
        {
            output.Begin(Search);
            output.Write(new Trigger { Snr = 6 });
            if (commit)
                output.Commit(Search);
        }

        Assert.Equal(expected, Files);
    }

    [Fact]
    public void SidecarNeverReplacesAnInput()
    {
        string path = _folder.File("a.csv");
        Assert.Throws<UsageException>(() => TriggerOutput.Open(_terminal, path, $"{path}.json"));
        Assert.Empty(Files);
    }

    [Fact]
    public void DeviceGetsNoSidecar()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs /dev/null.");
        string path = _folder.File("a.csv");
        File.CreateSymbolicLink(path, "/dev/null");
        using var output = TriggerOutput.Open(_terminal, path);
        output.Commit(Search);
        Assert.Equal(["a.csv"], Files);
    }

    public void Dispose() => _folder.Dispose();
}
