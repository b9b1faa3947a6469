using System.Runtime.Versioning;
using Conic.Cli.Clusters;

namespace Conic.Cli.Tests;

/// <summary><c>conic submit</c> without a cluster: the PATH holds stand-ins for Slurm's commands, or nothing.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class SubmitCommandTests : IDisposable
{
    private readonly SubmitFolder _folder = new();

    public SubmitCommandTests() =>
        _folder.Variables["PATH"] = Directory.CreateDirectory(_folder.In("bin")).FullName;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheListedCommandsGiveOneRunsTriggersAndADamagedShardIsSubmittedAgain()
    {
        string[] commands = _folder.Submit("--dry-run").AssertSucceeded().Output.TrimEnd().Split('\n');
        Assert.Equal(4, commands.Length);
        foreach (string command in commands)
            _folder.Run("/bin/sh", "-c", $"cd / && {command}").AssertSucceeded();
        _folder.AssertMergedLikeOneRun();
        Assert.Empty(SubmitWithQueue(tasks: "", merges: ""));

        File.Delete(_folder.Result("triggers.csv"));
        byte[] shard = File.ReadAllBytes(_folder.Result("shards/2.shard"));
        shard[shard.Length / 2] ^= 1;
        File.WriteAllBytes(_folder.Result("shards/2.shard"), shard);
        Assert.Contains(" --array=2 /", SubmitWithQueue(tasks: "", merges: "")[0]);
    }

    [Fact]
    public void QueuedTasksAreNotDoubledAndAStuckMergeIsReplaced()
    {
        const string Two = "7|1|RUNNING|None\n7|3|PENDING|Resources\n";
        Assert.Empty(SubmitWithQueue(Two + "7|2|PENDING|Resources", "8|N/A|PENDING|Dependency"));
        Assert.Collection(
            SubmitWithQueue(Two, "8|N/A|PENDING|DependencyNeverSatisfied", "--memory", "2G", "--threads", "2"),
            call => Assert.Equal("scancel --quiet 8", call),
            call => Assert.Matches("--cpus-per-task=2 --mem=2G .*--array=2 /.*/search.sh$", call),
            call => Assert.Matches("--dependency=afterany:7,afterok:9 /.*/merge.sh$", call));
    }

    [Fact]
    public void AFolderServesOneSearch()
    {
        _folder.Submit("--dry-run").AssertSucceeded();
        _folder.Submit("--dry-run", "--recovery", "0.9").AssertFailed("other settings (--snr-threshold 4.5)");
        File.AppendAllText(_folder.In($"{SubmitFolder.Awkward}.csv"), "\n");
        _folder.Submit("--dry-run").AssertFailed(".csv before that file changed");

        string record = _folder.Result("submission.json");
        File.WriteAllText(record, File.ReadAllText(record).Replace("format_version\": 1", "format_version\": 2"));
        _folder.Submit("--dry-run").AssertFailed("submission.json", "version 2");
        File.WriteAllText(record, "{");
        _folder.Submit("--dry-run").AssertFailed("submission.json", "damaged");
        File.Delete(record);
        _folder.Submit("--dry-run").AssertFailed("holds other files");
    }

    [Fact]
    public void AMissingOrFailingSbatchAndALineBreakAreClearErrors()
    {
        _folder.Submit().AssertFailed("sbatch is not on the PATH", "--dry-run");
        _folder.Submit("--dry-run", "--account", "a\necho").AssertFailed("line break");
        Assert.False(Directory.Exists(_folder.Result("")));

        SubmitWithQueue(tasks: "", merges: "");
        StandIn("sbatch", "echo 'invalid partition' >&2; exit 1");
        CommandRun run = _folder.Submit();
        Assert.Equal(1, run.Status);
        Assert.EndsWith("conic: sbatch failed with status 1: invalid partition\n", run.Error);
    }

    [Fact]
    public void RangesJoinNeighbours() => Assert.Equal("1,4-6,8-9", Slurm.Ranges([1, 4, 5, 6, 8, 9]));

    /// <summary>Submits while squeue prints these lines, and returns the calls of sbatch and scancel.</summary>
    private string[] SubmitWithQueue(string tasks, string merges, params string[] flags)
    {
        File.WriteAllText(_folder.In("calls"), "");
        StandIn("squeue", $"case \"$*\" in *-merge*) echo '{merges}';; *) echo '{tasks}';; esac");
        StandIn("sbatch", "echo \"sbatch $*\" >> calls; echo '9;cluster'");
        StandIn("scancel", "echo \"scancel $*\" >> calls");
        _folder.Submit(flags).AssertSucceeded();
        return File.ReadAllLines(_folder.In("calls"));
    }

    private void StandIn(string program, string script)
    {
        string path = _folder.In($"bin/{program}");
        File.WriteAllText(path, $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }
}
