namespace Conic.Cli.Tests;

public class ShardTests
{
    private static string Shard(SimulatedSearch search, int number, int count, params string[] more)
    {
        string name = $"{number}-of-{count}.csv";
        search.Run(name, ["--shard", $"{number}/{count}", .. more]).AssertSucceeded();
        return search.File(name);
    }

    [Theory]
    [InlineData(32, 1, "1 of 1")]
    [InlineData(900, 3, "1 of 1")]
    [InlineData(600, 12, "2 of 2")]
    [InlineData(32, 64, "8 of 8")]
    public void MergedShardsAreTheWholeRun(int seconds, int count, string lastPartOfBank)
    {
        using var search = new SimulatedSearch(seconds);
        string[] shards =
            [.. Enumerable.Range(1, count).Reverse().Select(k => Shard(search, k, count, "--threads", $"{1 + k % 2}"))];
        foreach (string kind in (string[])["csv", "hdf"])
        {
            Assert.Contains("Gated 1", search.Run($"whole.{kind}").AssertSucceeded().Error);
            CommandRun.Of(["merge", .. shards, "-o", search.File($"merged.{kind}")]).AssertSucceeded();
        }

        Assert.True(File.ReadAllLines(search.File("whole.csv")).Length > seconds / 2);
        foreach (string kind in (string[])["csv", "csv.json", "hdf"])
            Assert.Equal(search.Bytes($"whole.{kind}"), search.Bytes($"merged.{kind}"));
        Assert.Matches(
            $"(?s)shard: +{count}/{count}.*part {lastPartOfBank}\n",
            CommandRun.Of("info", shards[0]).Output);
    }

    [Fact]
    public void MergeNamesTheShardThatItRefuses()
    {
        using var search = new SimulatedSearch(32);
        string first = Shard(search, 1, 3), second = Shard(search, 2, 3), third = Shard(search, 3, 3);
        CommandRun Merge(params string[] shards) => CommandRun.Of(["merge", .. shards, "-o", search.File("out/t.csv")]);
        Merge(first, third).AssertFailed("2/3 is missing");
        Merge(first, second, third, second).AssertFailed(second, "repeated");
        Merge(first, second, search.File("bank.csv")).AssertFailed("bank.csv: this is a template bank");
        Merge(Shard(search, 1, 2), second, third).AssertFailed("1-of-2.csv: ", "number of shards");

        byte[] good = File.ReadAllBytes(first);
        for (int at = 0; at < good.Length; at += 37)
        {
            byte[] flipped = [.. good];
            flipped[at] ^= 4;
            foreach (byte[] bad in (byte[][])[flipped, good[..at], [.. good, 0]])
            {
                File.WriteAllBytes(first, bad);
                Merge(first, second, third).AssertFailed($"{first}: ");
            }
        }

        void AssertRefused(string cause, params string[] more) =>
            Merge(Shard(search, 1, 3, more), second, third).AssertFailed($"{first}: ", cause);
        AssertRefused("--recovery 0.9,", "--recovery", "0.9");
        AssertRefused("--high-frequency 400,", "--high-frequency", "400");
        AssertRefused("other settings", "--no-gates");
        File.AppendAllLines(search.File("asd.txt"), ["1100 1e-23"]);
        AssertRefused("other noise");
        File.AppendAllLines(search.File("bank.csv"), ["9,9"]);
        AssertRefused("another bank");
        search.Samples[12345] *= 2;
        search.SaveStrain();
        AssertRefused("other strain");
        Assert.Empty(search.Outputs);
    }

    [Fact]
    public void InputsAreKnownByContentAndNotByPath()
    {
        using SimulatedSearch here = new(32), there = new(32);
        CommandRun.Of("merge", Shard(here, 1, 2), Shard(there, 2, 2)).AssertSucceeded();
    }

    [Theory]
    [InlineData("0/4")]
    [InlineData("5/4")]
    [InlineData("2")]
    [InlineData("1/99999999")]
    public void RefusesAnImpossibleShard(string shard)
    {
        using var search = new SimulatedSearch(32);
        search.Run("t.shard", "--shard", shard).AssertFailed("K/N", shard);
    }
}
