using System.IO.Hashing;
using System.Text.RegularExpressions;
using Conic.Search;
using PureHDF;

namespace Conic.Compatibility.Tests;

/// <summary>A file from a later version is refused with advice, and is left as it is.</summary>
public sealed class LaterVersionTests : IDisposable
{
    private const int ContainerVersion = 8, KindVersion = 12, Kind = 16;
    private const byte Later = 99;

    private readonly Workspace _conic = new(Releases.First);

    [Theory]
    [InlineData(ContainerVersion)]
    [InlineData(KindVersion)]
    [InlineData(Kind)]
    public void Bank(int field)
    {
        const string Name = "bank-base.conic";
        using var bank = ConicBank.Build([1f, 0, 0, 1], 2, Scheme.Partition(2, 2));
        Workspace.SaveArray("rows.npy", [[1, 0], [0, 1]]);
        RaiseHeader(Name, field);

        AssertRefused(Name, Thrown(() => ConicBank.Load(Name)));
        AssertRefused(Name, Thrown(() => bank.Save(Name)));
        AssertRefused(Name, Thrown(() => ConicBank.BuildFile(Name, (_, row) => row.Fill(1), 2, bank.Scheme)));
        AssertRefused(Name, $"info {Name}", $"evaluate {Name} rows.npy -o x.npy");
        AssertRefused(Name, $"compress rows.npy --scheme partition:2 -o {Name}");
    }

    [Theory]
    [InlineData(ContainerVersion)]
    [InlineData(KindVersion)]
    public void BankOfBinaries(int field)
    {
        const string Name = "binaries.conic";
        SearchBank bank = SearchBank.Load(Name);
        RaiseHeader(Name, field);

        AssertRefused(Name, Thrown(() => SearchBank.Load(Name)));
        AssertRefused(Name, Thrown(() => bank.Save(Name)));
        AssertRefused(Name, $"info {Name}", $"search {Releases.Search}");
        AssertRefused(Name, $"compress binaries.hdf --asd asd.txt -o {Name}");
    }

    [Fact]
    public void Shard()
    {
        const string Name = "short-2.shard";
        RaiseStart(Name);
        AssertRefused(Name, $"info {Name}", $"merge short-1.shard {Name}");
        AssertRefused(Name, $"search {Releases.ShortSearch} --shard 2/2 -o {Name}");
    }

    [Fact]
    public void Checkpoint()
    {
        const string Name = "stopped.csv.checkpoint";
        RaiseStart(Name);
        AssertRefused(Name, $"info {Name}", $"merge {Name}", $"search {Releases.Search} -o stopped.csv");
    }

    [Fact]
    public void Sidecar()
    {
        const string Name = "triggers.csv.json";
        RaiseJson(Name);
        File.WriteAllText("triggers.csv", "columns,of,the,future\n");
        AssertRefused(Name, "coincide triggers.csv short.csv");
        AssertRefused(Name, $"info {Name}", "info triggers.csv", "merge short-1.shard short-2.shard -o triggers.csv");
        AssertRefused(Name, $"search {Releases.Search} -o triggers.csv");
    }

    [Fact]
    public void Hdf5()
    {
        const string Name = "triggers.hdf";
        new H5File { Attributes = { ["conic_version"] = "9.0.0", ["format_version"] = (int)Later } }.Write(Name);
        AssertRefused(Name, $"coincide {Name} short.csv");
        AssertRefused(Name, $"info {Name}", $"search {Releases.Search} -o {Name}");
    }

    [Fact]
    public void Submission()
    {
        const string Name = "submission.json";
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The stored paths are those of Unix.");
        Workspace.RestoreSubmission();
        File.WriteAllText("run/.lock", "");
        RaiseJson($"run/{Name}");
        AssertRefused(Name, $"{Releases.Submit} --shards 2");
    }

    public void Dispose() => _conic.Dispose();

    private static void RaiseHeader(string path, int field)
    {
        byte[] file = File.ReadAllBytes(path);
        file[field] = Later;
        BitConverter.GetBytes(XxHash3.HashToUInt64(file.AsSpan(0, 56))).CopyTo(file, 56);
        File.WriteAllBytes(path, file);
    }

    private static void RaiseStart(string path)
    {
        byte[] file = File.ReadAllBytes(path);
        file[13] = Later;
        File.WriteAllBytes(path, file);
    }

    private static void RaiseJson(string path) => File.WriteAllText(
        path, File.ReadAllText(path).Replace("\"format_version\": 1", $"\"format_version\": {Later}"));

    private static Func<string> Thrown(Action action) => () => Assert.Throws<InvalidDataException>(action).Message;

    private static void AssertRefused(string path, Func<string> attempt)
    {
        (string, ulong)[] before = Snapshot();
        Assert.Matches($"{Regex.Escape(path)}: a later version of Conic wrote it .* upgrade Conic", attempt());
        Assert.Equal(before, Snapshot());

        static (string, ulong)[] Snapshot() =>
        [
            .. Directory.GetFiles(".", "*", SearchOption.AllDirectories).Order()
                .Select(name => (name, XxHash3.HashToUInt64(File.ReadAllBytes(name)))),
        ];
    }

    private void AssertRefused(string path, params string[] commands) =>
        Array.ForEach(commands, command => AssertRefused(path, () => _conic.Fail(command)));
}
