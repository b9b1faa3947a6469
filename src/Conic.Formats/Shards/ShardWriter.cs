using Conic.Search;

namespace Conic.Formats;

/// <summary>Writes a shard: its heading, and then a block for each segment of its share.</summary>
internal sealed class ShardWriter
{
    private readonly ChainedBlocks _blocks;
    private readonly SearchAccount _search;
    private readonly HashSet<int> _described = [];

    public ShardWriter(Stream stream, StoredSearch heading, SearchAccount search)
    {
        (_blocks, _search) = (new ChainedBlocks(stream), search);
        BlockFormat.Shard.WriteStart(stream);
        _blocks.Write(body => body.WriteHeading(heading));
    }

    /// <summary>A template is described where it first has a trigger, so that merging needs no bank.</summary>
    public void Write(Findings findings) => _blocks.Write(body =>
    {
        body.WriteFindings(findings);
        body.WriteList([.. findings.Triggers.Select(trigger => trigger.TemplateId).Where(_described.Add)], id =>
        {
            var ((mass1, mass2, spin1z, spin2z), hash, sigmaSquared, duration) = _search.Describe(id);
            body.Write(id);
            body.WriteDoubles(mass1, mass2, spin1z, spin2z);
            body.Write(hash);
            body.WriteDoubles(sigmaSquared, duration);
        });
    });
}
