namespace Conic;

// The schemes that put each template in one group, by its place in the bank.
public sealed partial class Scheme
{
    /// <summary>Groups drawn at random. The last group is short where the size does not divide N.</summary>
    /// <param name="templateCount">The number of templates, N.</param>
    /// <param name="groupSize">The number of templates in a group, P.</param>
    /// <param name="seed">The same seed gives the same groups.</param>
    internal static Scheme Random(int templateCount, int groupSize, int seed = 0)
    {
        Scheme scheme = Partition(templateCount, groupSize);
        new Random(seed).Shuffle(scheme._members);
        for (int group = 0; group < scheme.GroupCount; group++)
            Array.Sort(scheme._members, scheme._starts[group], scheme.GroupSize(group));
        return scheme.With($"random:{groupSize}", scheme.Structure);
    }

    /// <summary>Blocks of a grid of any dimension. Blocks at the far edges are short where they must be.</summary>
    /// <param name="grid">The number of templates along each axis. The last axis varies fastest in the bank.</param>
    /// <param name="block">The size of a block along each axis.</param>
    internal static Scheme Blocks(ReadOnlySpan<int> grid, ReadOnlySpan<int> block)
    {
        var blocks = new GridBlocks(grid, block);
        return Disjoint($"blocks:{blocks.Shape}", blocks.TemplateCount, blocks.Groups(), firstMemberOnly: false);
    }

    /// <summary>The coarsened bank: the middle one of each P consecutive templates stands for them all.</summary>
    /// <param name="templateCount">The number of templates, N.</param>
    /// <param name="groupSize">The spacing, P.</param>
    internal static Scheme Coarse(int templateCount, int groupSize)
    {
        CheckTemplateCount(templateCount);
        CheckGroupSize(groupSize);
        return Coarse([templateCount], [groupSize]);
    }

    /// <summary>The coarsened bank of a grid: the template at the centre of each block stands for the block.</summary>
    /// <inheritdoc cref="Blocks" path="/param"/>
    internal static Scheme Coarse(ReadOnlySpan<int> grid, ReadOnlySpan<int> block)
    {
        var blocks = new GridBlocks(grid, block);
        return Disjoint($"coarse:{blocks.Shape}", blocks.TemplateCount, blocks.CentresFirst(), firstMemberOnly: true);
    }
}
