using System.Diagnostics;
using Conic.Formats;

namespace Conic.Cli.Tests;

public class CheckpointTests
{
    private const string Output = "out/t.csv", Kept = "out/t.csv.checkpoint";

    /// <summary>Runs a search whose output cannot be put in place, and returns the checkpoint that it keeps.</summary>
    private static byte[] FailAtTheEnd(SimulatedSearch search, params string[] more)
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs /dev/full.");
        File.CreateSymbolicLink(search.File($"{Output}.json"), "/dev/full");
        Assert.Contains("No space", search.Run(Output, more).Error);
        File.Delete(search.File($"{Output}.json"));
        Assert.Equal(["t.csv.checkpoint"], search.Outputs);
        return search.Bytes(Kept);
    }

    private static void AssertSameAsWhole(SimulatedSearch search)
    {
        Assert.Equal(["t.csv", "t.csv.json"], search.Outputs);
        Assert.Equal(search.Bytes("whole.csv"), search.Bytes(Output));
        Assert.Equal(search.Bytes("whole.csv.json"), search.Bytes($"{Output}.json"));
    }

    [Fact]
    public void GoesOnFromWhereverTheCheckpointWasCutOrDamaged()
    {
        using var search = new SimulatedSearch(300);
        string summary = search.Run("whole.csv", "--report", search.File("whole.html")).AssertSucceeded().Error;
        byte[] checkpoint = FailAtTheEnd(search);
        for (int sixths = 0; sixths <= 6; sixths++)
        {
            int at = checkpoint.Length * sixths / 6;
            File.WriteAllBytes(
                search.File(Kept), sixths % 2 == 0 ? checkpoint[..at] : [.. checkpoint[..at], 7, .. checkpoint[at..]]);
            string said = search.Run(Output, "--report", search.File("t.html")).AssertSucceeded().Error;
            AssertSameAsWhole(search);
            Assert.Equal(search.Bytes("whole.html"), search.Bytes("t.html"));
            Assert.EndsWith(summary[summary.IndexOf("Searched", StringComparison.Ordinal)..], said);
            Assert.True(sixths < 3 || said.Contains("Resuming"), said);
        }
    }

    [Fact]
    public void NeverUsesACheckpointFromOtherInputs()
    {
        using var search = new SimulatedSearch(300);
        byte[] checkpoint = FailAtTheEnd(search);
        Assert.Contains("other settings", search.Run(Output, "--no-gates").AssertSucceeded().Error);

        DateTime written = File.GetLastWriteTimeUtc(search.File("strain.npy"));
        search.Samples[150 * SimulatedSearch.Rate] = 1e-19f;
        search.SaveStrain();
        File.SetLastWriteTimeUtc(search.File("strain.npy"), written);
        File.WriteAllBytes(search.File(Kept), checkpoint);
        Assert.Contains("other strain", search.Run(Output).AssertSucceeded().Error);
        search.Run("whole.csv").AssertSucceeded();
        AssertSameAsWhole(search);
    }

    [Fact]
    public void BadStrainLeavesNothing()
    {
        using var search = new SimulatedSearch(300);
        search.Samples.AsSpan(200 * SimulatedSearch.Rate).Fill(1e30f);
        search.SaveStrain();
        Assert.Contains("conic: " + search.File("strain.npy"), search.Run(Output).Error);
        Assert.Empty(search.Outputs);
    }

    [Fact]
    public void ASecondSearchOnOneOutputIsRefusedAndHarmsNothing()
    {
        using var search = new SimulatedSearch(32);
        using var first = new Checkpoint(search.File(Kept));
        string live = $".t.csv.{Guid.NewGuid():N}.tmp";
        File.WriteAllText(search.File($"out/{live}"), "the first search's table");
        Assert.Contains("another search is running", search.Run(Output).Error);
        Assert.Equal([live, "t.csv.checkpoint"], search.Outputs);
    }

    [Fact]
    public void KillsLoseAndRepeatNothing()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        using var search = new SimulatedSearch(2500);
        search.Run("whole.csv").AssertSucceeded();
        var checkpoint = new FileInfo(search.File(Kept));
        long size = 0;
        foreach (int signal in (int[])[9, 15, 9])
        {
            string[] command = [CommandRun.Conic, .. search.Arguments(Output, "--threads", "1")];
            using Process run = Process.Start(new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardError = true,
            });

            // The shell starts first and waits for its cue, so that the signal comes without delay.
            using Process killer = Process.Start(
                new ProcessStartInfo("sh", ["-c", $"read cue && kill -{signal} {run.Id}"])
                {
                    RedirectStandardInput = true,
                });
            for (; !run.HasExited && !(checkpoint.Exists && checkpoint.Length > size + 20_000); checkpoint.Refresh())
                Thread.Sleep(1);
            killer.StandardInput.WriteLine();
            run.WaitForExit();

            Assert.Equal(128 + signal, run.ExitCode);
            Assert.DoesNotContain("t.csv", search.Outputs);
            size = search.Bytes(Kept).Length;
        }

        Assert.Contains("Resuming", search.Run(Output).AssertSucceeded().Error);
        AssertSameAsWhole(search);
    }
}
