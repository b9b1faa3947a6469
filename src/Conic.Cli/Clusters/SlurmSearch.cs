using System.Diagnostics;

namespace Conic.Cli.Clusters;

/// <summary>Queues whatever part of a search is neither finished nor under way.</summary>
internal sealed class SlurmSearch(Slurm slurm, SearchFolder folder, SearchScripts scripts, TextWriter messages)
{
    // Slurm allows a job 30 seconds to end, unless a cluster sets otherwise.
    private static readonly TimeSpan LongestEnding = TimeSpan.FromSeconds(60);

    public void SubmitMissing()
    {
        // The queue is read before the files, so that a job which ends meanwhile shows in one or the other.
        QueuedJob[] merges = [.. slurm.Queue(scripts.MergeName).Where(job => !job.IsEnding)];
        QueuedJob[] tasks = SettledTasks();
        if (File.Exists(folder.Triggers))
        {
            messages.WriteLine($"Nothing to submit: the triggers are in {folder.Triggers}.");
            return;
        }

        int[] unfinished = [.. folder.ShardNumbers.Where(number => !folder.HasFinished(number))];
        int[] missing = [.. unfinished.Except(tasks.Select(task => task.Task ?? 0))];
        messages.WriteLine(
            $"{Wording.Count(folder.Search.Shards, "shard")}: {folder.Search.Shards - unfinished.Length} finished, "
            + $"{unfinished.Length - missing.Length} queued or running, {missing.Length} to submit.");

        if (missing is [] && merges is [{ IsStuck: false } waiting])
        {
            messages.WriteLine($"Nothing to submit: the merge is job {waiting.Id}.");
        }
        else
        {
            Array.ForEach(merges, slurm.Cancel);
            Submit(missing, tasks.Select(task => task.Id).Distinct());
        }

        messages.WriteLine($"Watch:    squeue --name={scripts.SearchName},{scripts.MergeName}");
        messages.WriteLine($"Logs:     {folder.Logs}");
        messages.WriteLine($"Triggers: {folder.Triggers}");
        messages.WriteLine("If a job fails, run this command again.");
    }

    private void Submit(int[] shards, IEnumerable<string> earlierArrays)
    {
        // An earlier array may have lost a task, so only its end is awaited. The merge checks every shard itself.
        List<string> conditions = [.. earlierArrays.Select(id => $"afterany:{id}")];
        if (shards.Length > 0)
        {
            string array = slurm.Submit(scripts.Search, $"--array={Slurm.Ranges(shards)}");
            messages.WriteLine($"Submitted job {array}: --array={Slurm.Ranges(shards)}.");
            conditions.Add($"afterok:{array}");
        }

        string[] dependency = conditions is [] ? [] : [$"--dependency={string.Join(',', conditions)}"];
        messages.WriteLine($"Submitted job {slurm.Submit(scripts.Merge, dependency)}: the merge.");
    }

    /// <summary>The array's tasks, once each that is ending without a result has left or been queued again.</summary>
    private QueuedJob[] SettledTasks()
    {
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(TimeSpan.FromSeconds(1)))
        {
            QueuedJob[] tasks = slurm.Queue(scripts.SearchName);
            if (Array.Find(tasks, task => task.IsEnding && !folder.HasFinished(task.Task ?? 0)) is not { } ending)
                return tasks;
            if (clock.Elapsed > LongestEnding)
                throw new IOException($"job {ending.Id}_{ending.Task} is still ending; try again when it has gone.");
        }
    }
}
