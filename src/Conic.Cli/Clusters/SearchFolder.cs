using Conic.Formats;

namespace Conic.Cli.Clusters;

/// <summary>The folder of one search on a cluster, which one process at a time may hold.</summary>
internal sealed class SearchFolder : IDisposable
{
    private readonly ResultFolder _folder;
    private readonly FileStream _lock;

    /// <summary>Makes the folder if need be, and refuses one that is not for <paramref name="search"/>.</summary>
    public SearchFolder(string path, Submission search)
    {
        (Root, Search) = (Shell.OneLine(RealPath.Of(path)), search);
        if (Root.Contains('\\'))
            throw new UsageException($"{Root}: Slurm cannot write logs under a name with a backslash; choose another.");

        _folder = new ResultFolder(Root);
        if (!File.Exists(Record) && Directory.EnumerateFileSystemEntries(Root).Any(IsVisible))
            throw new IOException($"{path}: this folder holds other files; name a new or empty one with -o.");

        _lock = Lock(path);
        try
        {
            if (File.Exists(Record) && search.FindDifference(Submission.Load(Record)) is { } difference)
                throw new IOException($"{path}: this folder was made for {difference}; name another with -o.");
        }
        catch
        {
            Dispose();
            throw;
        }

        static bool IsVisible(string entry) => !Path.GetFileName(entry).StartsWith('.');
    }

    public string Root { get; }

    public Submission Search { get; }

    public string Bank => In("bank.conic");

    public string Logs => In("logs");

    public string Shards => In("shards");

    public string Triggers => In("triggers.csv");

    public IEnumerable<int> ShardNumbers => Enumerable.Range(1, Search.Shards);

    private string Record => In("submission.json");

    public string In(string name) => Path.Combine(Root, name);

    public string Shard(int number) => Path.Combine(Shards, $"{number}.shard");

    /// <summary>Ties the folder to its search, once the inputs are known to be good.</summary>
    public void Claim()
    {
        if (!File.Exists(Record))
            Search.Save(Record);
        Directory.CreateDirectory(Logs);
        Directory.CreateDirectory(Shards);
    }

    /// <summary>Whether the shard's file is there, undamaged, and that of this shard.</summary>
    public bool HasFinished(int number)
    {
        try
        {
            return File.Exists(Shard(number))
                && ShardReader.Check(Shard(number)).Heading is var heading
                && (heading.Shard, heading.ShardCount) == (number, Search.Shards);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>Leaves no trace in a folder that was never claimed.</summary>
    public void Dispose()
    {
        if (!File.Exists(Record) && !OperatingSystem.IsWindows())
            File.Delete(_lock.Name);
        _lock.Dispose();
        _folder.Dispose();
    }

    private FileStream Lock(string path)
    {
        string name = In(".lock");
        try
        {
            return new FileStream(name, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(name))
        {
            throw new IOException($"{path}: another 'conic submit' is using this folder; wait for it to end.", error);
        }
    }
}
