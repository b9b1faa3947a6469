namespace Conic;

/// <summary>Equal parts of consecutive templates, each with its own consecutive groups from one inner scheme.</summary>
internal sealed record DirectSumStructure(int Parts, Scheme Inner) : RuledStructure
{
    public override string Name => $"sum:{Parts},{Inner.Name}";

    public override int TemplateCount => Parts * Inner.TemplateCount;

    public override int GroupCount => Parts * Inner.GroupCount;

    public override int GroupSize => Inner.GroupSize(0);

    public override int[] Members(int group)
    {
        (int part, int innerGroup) = Math.DivRem(group, Inner.GroupCount);
        int[] members = Inner.Summed(innerGroup).ToArray();
        foreach (ref int member in members.AsSpan())
            member += part * Inner.TemplateCount;
        return members;
    }
}
