namespace Conic;

/// <summary>Template n has the label n + 1, and group m holds the labels whose bit m is set.</summary>
internal sealed record BinaryStructure(int Bits) : RuledStructure
{
    public override string Name => "binary";

    public override int TemplateCount => (1 << Bits) - 1;

    public override int GroupCount => Bits;

    public override int GroupSize => 1 << (Bits - 1);

    public override int[] Members(int group)
    {
        int bit = 1 << group;
        int[] members = new int[GroupSize];
        for (int index = 0; index < members.Length; index++)
            members[index] = (((index & -bit) << 1) | bit | (index & (bit - 1))) - 1;
        return members;
    }
}
