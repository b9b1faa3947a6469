namespace Conic.Compatibility.Tests;

/// <summary>The folders of files that the tests open: one for each release, and one that this build writes.</summary>
public static class Releases
{
    public const string First = "0.1.0", ThisBuild = "this-build";

    /// <summary>The search of the stored triggers, shards and checkpoint.</summary>
    public const string Search = $"strain.npy {Inputs} --detector H1 --snr-threshold 7 --gate-threshold 40";

    /// <summary>A search of one segment, whose shards therefore divide the bank.</summary>
    public const string ShortSearch = $"short.npy {Inputs} --detector L1 --no-gates --keep-zeros";

    public const string Submit = $"submit {Search} --dry-run -o run";

    private const string Inputs = "--sample-rate 1024 --start-time 1000000000 --bank binaries.conic --asd asd.txt";

    private static readonly Lazy<string> Fresh = new(() => Write(Path.Combine(AppContext.BaseDirectory, ThisBuild)));

    public static string[] Stored => [.. Directory.GetDirectories(Folder("")).Select(Path.GetFileName)];

    public static TheoryData<string> All => [.. Stored, ThisBuild];

    public static string Folder(string release) =>
        release == ThisBuild ? Fresh.Value : Path.Combine(AppContext.BaseDirectory, "Stored", release);

    private static string Write(string folder)
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs /dev/full, to stop a search at its end.");
        using var conic = new Workspace();
        string[] inputs = Directory.GetFiles(".");
        WriteBanks(conic);
        WriteSearches(conic);
        WriteSubmission(conic);
        File.WriteAllLines("commands.txt", conic.Commands);

        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        Directory.CreateDirectory(folder);
        foreach (string path in Directory.GetFiles(".").Except(inputs))
            File.Copy(path, Path.Combine(folder, path));
        return folder;
    }

    private static void WriteBanks(Workspace conic)
    {
        foreach (SampleBank bank in SampleBank.All)
        {
            Workspace.SaveArray(
                "rows.npy", [.. Enumerable.Range(0, bank.TemplateCount).Select(bank.Template).Select(Vectors.Rounded)]);
            conic.Run($"compress rows.npy -o {bank.File} --scheme {bank.Scheme} {bank.Flags}");
        }

        File.Delete("rows.npy");
        conic.Run("compress binaries.hdf -o binaries.conic --asd asd.txt --snr-threshold 8 --recovery 0.995");
        conic.Run("compress waveforms.npy -o waveforms.conic --asd asd.txt --waveform-rate 1024 --method coarse");
    }

    private static void WriteSubmission(Workspace conic)
    {
        Workspace.SetFileTimes();
        conic.Run($"{Submit} --shards 2");
        File.WriteAllText(
            "submission.json", File.ReadAllText("run/submission.json").Replace(Environment.CurrentDirectory, "FOLDER"));
    }

    private static void WriteSearches(Workspace conic)
    {
        conic.Run($"search {Search} -o triggers.csv");
        conic.Run($"search {Search} -o triggers.hdf");
        conic.Run($"search {ShortSearch} -o short.csv");
        for (int shard = 1; shard <= 2; shard++)
        {
            conic.Run($"search {Search} --shard {shard}/2 -o triggers-{shard}.shard");
            conic.Run($"search {ShortSearch} --shard {shard}/2 -o short-{shard}.shard");
        }

        // A full disk keeps the checkpoint, which then loses its end as it would by a kill.
        File.CreateSymbolicLink("stopped.csv.json", "/dev/full");
        conic.Fail($"search {Search} -o stopped.csv");
        File.Delete("stopped.csv.json");
        using FileStream checkpoint = File.OpenWrite("stopped.csv.checkpoint");
        checkpoint.SetLength(checkpoint.Length - 40);
    }
}
