using System.Text.RegularExpressions;
using Conic.Formats.Npy;
using Conic.Search;

namespace Conic.Cli.Tests;

/// <summary>A folder with a tiny file of every kind, in which command lines are run.</summary>
public sealed partial class SampleFiles : IDisposable
{
    private const int Rate = 1024, Seconds = 32, Length = 8;

    private readonly TemporaryFolder _folder = new();

    public SampleFiles()
    {
        NoiseCurve noise = DesignNoise.AdvancedLigo();
        using var strain = new GaussianNoise(noise, Rate, Seconds, seed: 9);
        var samples = new double[strain.Length];
        strain.Read(0, samples);
        Write("strain.txt", [
            $"# This file has {Rate} samples per second", $"# starting GPS 1000000000 duration {Seconds}",
            .. samples.Select(sample => $"{sample:G6}")]);
        Write("asd.txt", [.. Enumerable.Range(1, 102).Select(k => $"{10 * k} {Math.Sqrt(noise.Psd(10 * k))}")]);
        Write("bank.csv", ["mass1,mass2", "10,8", "10.2,8", "10.4,8"]);
        Write("notes.txt", ["Dear reader,"]);
        Write("empty.txt", []);
        Directory.CreateDirectory(_folder.File("folder.d"));
        using (FileStream file = File.Create(_folder.File("rows.npy")))
        {
            new NpyWriter(file, Length, Length)
                .Write([.. Enumerable.Range(0, Length * Length).Select(i => i % (Length + 1) == 0 ? 1f : 0)]);
        }

        const string Search = "search strain.txt --bank search.conic --asd asd.txt";
        string[] lines =
        [
            "compress rows.npy --scheme partition:2 -o rows.conic",
            "compress bank.csv --asd asd.txt --snr-threshold 3.5 -o search.conic",
            $"{Search} --detector H1 -o first.csv",
            $"{Search} --detector L1 --snr-threshold 3 -o second.csv",
            $"{Search} -o triggers.hdf",
            $"{Search} --shard 1/1 -o only.shard",
        ];
        Array.ForEach(lines, line => Run(line).AssertSucceeded());
    }

    /// <summary>Every file and folder, with the time that each file was written.</summary>
    public string[] Listing =>
    [
        .. new DirectoryInfo(_folder.Path).EnumerateFileSystemInfos("*", SearchOption.AllDirectories)
            .Select(entry => entry is FileInfo ? $"{entry.Name} {entry.LastWriteTimeUtc:O}" : entry.Name).Order(),
    ];

    public string PathOf(string name) => _folder.File(name);

    public void Dispose() => _folder.Dispose();

    /// <summary>Runs a line in which words like <c>name.ext</c> are files of this folder.</summary>
    internal CommandRun Run(string line)
    {
        CommandRun run = CommandRun.Of(
            [.. line.Split(' ').Select(word => FileName().IsMatch(word) ? _folder.File(word) : word)]);
        return run with { Error = run.Error.Replace(_folder.Path + Path.DirectorySeparatorChar, "") };
    }

    [GeneratedRegex(@"^[a-z].*\.[a-z]")]
    private static partial Regex FileName();

    private void Write(string name, string[] lines) => File.WriteAllLines(_folder.File(name), lines);
}
