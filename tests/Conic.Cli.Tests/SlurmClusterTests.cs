using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Conic.Cli.Tests;

/// <summary><c>conic submit</c> on a real Slurm, but only on a private one, whose controller is on loopback.</summary>
public class SlurmClusterTests
{
    private static bool HasPrivateCluster => Environment.GetEnvironmentVariable("SLURM_CONF") is { } path
        && File.Exists(path)
        && Regex.IsMatch(File.ReadAllText(path), @"^SlurmctldHost=.*\(127\.0\.0\.1\)$", RegexOptions.Multiline);

    [Fact]
    public void AKilledTaskIsSubmittedAgainAndTheMergeEqualsOneRun()
    {
        Assert.SkipUnless(HasPrivateCluster, "Needs a Slurm cluster on loopback, named by SLURM_CONF.");
        using var folder = new SubmitFolder();
        string[] flags = ["--partition", "main", "--time", "5", "--account", SubmitFolder.Awkward];
        string names = Regex.Match(folder.Submit(flags).AssertSucceeded().Error, @"--name=\S+").Value;

        // A task may finish just before the signal reaches it. Then the next one is killed.
        string killed;
        do
        {
            string task = null;
            WaitUntil(() => (task = Jobs("--states=RUNNING").FirstOrDefault(id => id.Contains('_'))) is not null);
            folder.Run("scancel", "--full", "--signal=KILL", task);
            WaitUntil(() => !Jobs().Contains(task));
            killed = task.Split('_')[1];
        }
        while (File.Exists(folder.Result($"shards/{killed}.shard")));

        Assert.Contains($": --array={killed}.", folder.Submit(flags).AssertSucceeded().Error);
        WaitUntil(() => Jobs() is []);
        Assert.True(File.Exists(folder.Result("triggers.csv")), File.ReadAllText(folder.Result("logs/merge.log")));
        folder.AssertMergedLikeOneRun();
        Assert.Contains("Nothing to submit", folder.Submit(flags).AssertSucceeded().Error);
        Assert.Empty(Jobs());

        string[] Jobs(params string[] filter) => folder
            .Run(["squeue", "--noheader", "--array", "--format=%i", names, .. filter])
            .AssertSucceeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    private static void WaitUntil(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(100))
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(3), "The cluster made no progress.");
    }
}
