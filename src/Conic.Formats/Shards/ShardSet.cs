using Conic.Search;

namespace Conic.Formats;

/// <summary>All the shards of one search, each of them whole and there once.</summary>
internal sealed class ShardSet
{
    private const int MostListed = 12;

    private readonly (string Path, StoredSearch Heading)[] _shards;

    /// <exception cref="InvalidDataException">A shard is damaged, foreign, repeated or missing.</exception>
    public ShardSet(IEnumerable<string> paths)
    {
        _shards = [.. paths.Select(path => (path, ShardReader.Check(path).Heading)).OrderBy(s => s.Heading.Shard)];
        RequireOneSearch();
        RequireEachOnce();
    }

    /// <summary>The search, as the first shard tells it. It learns of each template before its first trigger.</summary>
    public StoredSearch Search => _shards[0].Heading;

    /// <summary>What one whole run finds, segment by segment.</summary>
    public IEnumerable<Findings> Merge()
    {
        foreach (var sameTimes in _shards.Chunk(Search.Share.BankParts))
        {
            List<ShardReader> readers = [];
            try
            {
                readers.AddRange(sameTimes.Select(shard => new ShardReader(shard.Path)));
                Share share = sameTimes[0].Heading.Share;
                for (int segment = share.FirstSegment; segment < share.EndSegment; segment++)
                    yield return Findings.Join(readers.ConvertAll(reader => reader.Read(segment, Search.Learn)));
            }
            finally
            {
                readers.ForEach(reader => reader.Dispose());
            }
        }
    }

    private void RequireOneSearch()
    {
        // The odd one out is the one to name.
        var (usualPath, usual) = _shards
            .GroupBy(shard => (shard.Heading.ConicVersion, shard.Heading.Fingerprint.Rounded, shard.Heading.ShardCount))
            .MaxBy(alike => alike.Count())!.First();
        foreach ((string path, StoredSearch heading) in _shards)
        {
            string? difference = heading.ReleaseDifferenceFrom(usual)
                ?? heading.Fingerprint.DifferenceFrom(usual.Fingerprint)
                ?? (heading.Fingerprint.TemplateHashes == usual.Fingerprint.TemplateHashes ? null : "another bank")
                ?? (heading.ShardCount == usual.ShardCount ? null : "another number of shards");
            if (difference is not null)
            {
                throw new InvalidDataException($"{path}: shard {Name(heading)} does not belong with {usualPath} "
                    + $"({Name(usual)}): it was run with {difference}; run it again as the others were.");
            }
        }
    }

    private void RequireEachOnce()
    {
        foreach (var (earlier, (path, heading)) in _shards.Zip(_shards.Skip(1)))
        {
            if (heading.Shard == earlier.Heading.Shard)
                throw new InvalidDataException($"{path}: shard {Name(heading)} is repeated: {earlier.Path} is it too.");
        }

        int count = Search.ShardCount;
        int[] missing = [.. Enumerable.Range(1, count).Except(_shards.Select(shard => shard.Heading.Shard))];
        if (missing.Length == 0)
            return;

        string names = string.Join(", ", missing.Take(MostListed).Select(shard => $"{shard}/{count}"))
            + (missing.Length > MostListed ? $" and {missing.Length - MostListed} more" : "");
        throw new InvalidDataException(missing is [_] ? $"shard {names} is missing." : $"shards {names} are missing.");
    }

    private static string Name(StoredSearch heading) => $"{heading.Shard}/{heading.ShardCount}";
}
