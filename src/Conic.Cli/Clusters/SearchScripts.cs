using System.Security.Cryptography;
using System.Text;

namespace Conic.Cli.Clusters;

/// <summary>What each job asks of the cluster. Null leaves the choice to the cluster.</summary>
internal sealed record Resources(string? Partition, string? Account, string? Time, string? Memory, int? Threads);

/// <summary>The commands of a search in shards: as plain lines, and as Slurm's scripts.</summary>
internal sealed class SearchScripts(SearchFolder folder, string bank, Resources resources)
{
    /// <summary>The array's name. It comes from the folder's, so the queue itself tells what is under way.</summary>
    public string SearchName { get; } =
        $"conic-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(folder.Root)), 0, 6)}";

    public string MergeName => $"{SearchName}-merge";

    public JobScript Search => new(
        folder.In("search.sh"),
        [.. Settings(SearchName, "search-%a.log", resources.Threads), ("array", Slurm.Ranges(folder.ShardNumbers))],
        ShardCommand("\"${SLURM_ARRAY_TASK_ID:?}\""));

    public JobScript Merge => new(folder.In("merge.sh"), Settings(MergeName, "merge.log", 1), MergeCommand);

    /// <summary>Every shard's command, then the merge's.</summary>
    public IEnumerable<string> Commands =>
        folder.ShardNumbers.Select(number => ShardCommand($"{number}")).Append(MergeCommand);

    private static string[] ThisProgram => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SearchScripts).Assembly.Location]
        : [Environment.ProcessPath!];

    private string MergeCommand =>
        Shell.Line([.. ThisProgram, "merge", .. folder.ShardNumbers.Select(folder.Shard), "-o", folder.Triggers]);

    /// <param name="number">The shard's number, in the shell's own words.</param>
    private string ShardCommand(string number)
    {
        Submission search = folder.Search;
        string[] threads = resources.Threads is { } count ? ["--threads", $"{count}"] : [];
        string whole = Shell.Line(
        [
            .. ThisProgram, "search", .. search.Strain.Select(file => file.Path), "--bank", bank, .. search.Flags,
            .. threads,
        ]);
        return $"{whole} --shard {number}/{search.Shards} -o {Shell.Quote(folder.Shards)}/{number}.shard";
    }

    private (string, string?)[] Settings(string name, string log, int? processors) =>
    [
        ("job-name", name),
        ("output", Path.Combine(folder.Logs.Replace("%", "%%"), log)),
        ("open-mode", "append"),
        ("ntasks", "1"),
        ("cpus-per-task", processors is null ? null : $"{processors}"),
        ("partition", resources.Partition),
        ("account", resources.Account),
        ("time", resources.Time),
        ("mem", resources.Memory),
    ];
}
