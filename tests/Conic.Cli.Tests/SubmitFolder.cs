using System.Diagnostics;

namespace Conic.Cli.Tests;

/// <summary>A small search whose every path is awkward for a shell, with programs run as processes beside it.</summary>
internal sealed class SubmitFolder : IDisposable
{
    public const string Awkward = "a b'c\"d$HOME`id`#%j%%;*";

    private readonly TemporaryFolder _folder = new();

    public SubmitFolder()
    {
        string strain = TestData.File("strain/H-H1_LOSC_4_V2-1135136334-32.hdf5");
        File.CreateSymbolicLink(In($"{Awkward}.hdf5"), strain);
        File.WriteAllLines(In($"{Awkward}.csv"), File.ReadLines(TestData.File("banks/near-gw151226.csv")).Take(200));
    }

    /// <summary>Variables that the processes get, on top of this one's.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    private static string[] Search => [$"{Awkward}.hdf5", "--bank", $"{Awkward}.csv", "--snr-threshold", "4.5"];

    public string In(string name) => _folder.File(name);

    public string Result(string name) => Path.Combine(In(Awkward), name);

    public CommandRun Submit(params string[] flags) =>
        Run([CommandRun.Conic, "submit", .. Search, "--shards", "3", "-o", Awkward, .. flags]);

    public void AssertMergedLikeOneRun()
    {
        Run([CommandRun.Conic, "search", .. Search, "-o", "whole.csv"]).AssertSucceeded();
        string[] whole = File.ReadAllLines(In("whole.csv"));
        Assert.True(whole.Length > 5, "The search should have triggers to compare.");
        Assert.Equal(whole, File.ReadAllLines(Result("triggers.csv")));
    }

    public CommandRun Run(params string[] words)
    {
        var start = new ProcessStartInfo(words[0], words[1..]) { WorkingDirectory = _folder.Path };
        foreach ((string name, string value) in Variables)
            start.Environment[name] = value;
        return CommandRun.OfProcess(start);
    }

    public void Dispose() => _folder.Dispose();
}
