using Conic.Search;

namespace Conic.Formats;

/// <summary>Reads a shard, one segment at a time.</summary>
internal sealed class ShardReader : IDisposable
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly ChainedBlocks _blocks;

    public ShardReader(string path)
    {
        (_path, _file) = (path, InputFile.Open(path));
        _blocks = new ChainedBlocks(_file);
        try
        {
            RequireMagic();
            Heading = Next(body => body.ReadHeading() is { } heading && IsPossible(heading) ? heading : null);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public static ReadOnlySpan<byte> Magic => BlockFormat.Shard.Magic;

    public StoredSearch Heading { get; }

    /// <summary>Checks a whole file, and adds up what it holds.</summary>
    public static (StoredSearch Heading, FindingsTally Tally) Check(string path)
    {
        using var reader = new ShardReader(path);
        StoredSearch heading = reader.Heading;
        var tally = new FindingsTally(heading.StartTime, _ => { });
        for (int segment = heading.Share.FirstSegment; segment < heading.Share.EndSegment; segment++)
            tally.Add(reader.Read(segment, (_, _) => { }));
        return reader._file.Position == reader._file.Length ? (heading, tally) : throw reader.Damaged();
    }

    /// <summary>Reads the next segment, and tells <paramref name="learn"/> of its new templates.</summary>
    public Findings Read(int segment, Action<int, TemplateFacts> learn) => Next(body =>
    {
        Findings findings = body.ReadFindings();
        foreach ((int id, TemplateFacts facts) in body.ReadList(() => (body.ReadInt32(), ReadFacts(body))))
            learn(IsTemplate(id) ? id : throw Damaged(), facts);
        return findings.Segment == segment && findings.Triggers.All(t => IsTemplate(t.TemplateId)) ? findings : null;
    });

    public void Dispose() => _file.Dispose();

    private static TemplateFacts ReadFacts(BinaryReader body) => new(
        new Template(body.ReadDouble(), body.ReadDouble(), body.ReadDouble(), body.ReadDouble()),
        body.ReadInt64(), body.ReadDouble(), body.ReadDouble());

    private static bool IsPossible(StoredSearch heading) =>
        heading is { Shard: > 0, ShardCount: <= StoredSearch.MostShards, TemplateCount: > 0, Share.BankParts: > 0 }
        && heading.Shard <= heading.ShardCount;

    private bool IsTemplate(int id) => id >= 0 && id < Heading.TemplateCount;

    private void RequireMagic()
    {
        if (!_file.CanSeek)
            throw Error("this is a pipe, but a shard must be a file");

        byte[] start = BlockFormat.Shard.ReadStart(_file);
        BlockFormat.Shard.RefuseLater(_path, start);
        BlockFormat.Checkpoint.RefuseLater(_path, start);
        if (BlockFormat.Checkpoint.VersionOf(start) > 0)
            throw Error("this is the checkpoint of an unfinished search, not a shard; run that search again");
        if (BlockFormat.Shard.VersionOf(start) == 0)
            throw Error("this is not a shard from 'conic search --shard', or its start is damaged");
    }

    private T Next<T>(Func<BinaryReader, T?> parse)
        where T : class
    {
        try
        {
            return parse(_blocks.Read() ?? throw Damaged()) ?? throw Damaged();
        }
        catch (EndOfStreamException)
        {
            throw Damaged();
        }
    }

    private InvalidDataException Damaged() => Error("the shard is damaged or cut short; copy it or run it again");

    private InvalidDataException Error(string cause) => new($"{_path}: {cause}.");
}
