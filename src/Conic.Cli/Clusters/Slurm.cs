using System.Diagnostics;
using System.Globalization;

namespace Conic.Cli.Clusters;

/// <summary>A job, or one task of an array, that has not left the queue.</summary>
/// <param name="Id">The job's number, which an array's tasks share.</param>
/// <param name="Task">The index in the array, or null for a plain job.</param>
/// <param name="IsEnding">Whether Slurm is clearing it away, after which it may be queued again.</param>
/// <param name="IsStuck">Whether it waits for a job that has failed.</param>
internal sealed record QueuedJob(string Id, int? Task, bool IsEnding, bool IsStuck);

/// <summary>Slurm's own commands, as found on the PATH.</summary>
internal sealed class Slurm
{
    private readonly string _sbatch = Find("sbatch"), _squeue = Find("squeue"), _scancel = Find("scancel");

    /// <summary>The processors that Slurm gave this process, or null outside a job.</summary>
    public static int? AllocatedProcessors =>
        Number(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"))
        ?? Number(Environment.GetEnvironmentVariable("SLURM_CPUS_ON_NODE"));

    /// <summary>Queues a script, and returns the job's number.</summary>
    public string Submit(JobScript script, params string[] options)
    {
        // SBATCH_* variables outrank a script's settings, and the command line outranks both.
        string reply = Run(_sbatch, ["--parsable", .. script.Options, .. options, script.Path]).Trim();
        string id = reply.Split('\n')[^1].Split(';')[0];
        return Number(id) is null ? throw new IOException($"sbatch gave no job number, but '{reply}'.") : id;
    }

    /// <summary>The jobs of this name, with an entry for each task of an array.</summary>
    public QueuedJob[] Queue(string name) =>
    [
        .. Run(_squeue, ["--noheader", "--all", "--array", $"--name={name}", "--format=%F|%K|%T|%r"])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split('|', 4) is [var id, var task, var state, var reason]
                ? new QueuedJob(id, Number(task), state == "COMPLETING", reason == "DependencyNeverSatisfied")
                : throw new IOException($"squeue printed '{line}', which describes no job.")),
    ];

    public void Cancel(QueuedJob job) => Run(_scancel, ["--quiet", job.Id]);

    /// <summary>Rising indices as Slurm writes them, such as <c>1-3,7</c>.</summary>
    public static string Ranges(IEnumerable<int> indices) => string.Join(',', indices
        .Select((index, place) => (Index: index, Run: index - place))
        .GroupBy(entry => entry.Run, entry => entry.Index)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private static int? Number(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0
            ? number
            : null;

    private static string Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.GetFullPath(program, Path.GetFullPath(folder)))
        .FirstOrDefault(File.Exists)
        ?? throw new IOException(
            $"Slurm's {program} is not on the PATH. Run this on a cluster's login node, or list the commands for "
            + "another scheduler with --dry-run.");

    private static string Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's standing filters would hide jobs, which would then be doubled.
        foreach (string variable in start.Environment.Keys.Where(IsFilter).ToArray())
            start.Environment.Remove(variable);

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new IOException(
                $"{Path.GetFileName(program)} failed with status {process.ExitCode}: {complaint.Result.Trim()}");
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new IOException($"{program}: this cannot be run. {error.Message}", error);
        }

        static bool IsFilter(string variable) => variable.Split('_')[0] is "SQUEUE" or "SCANCEL";
    }
}
