using System.Text;

namespace Conic;

/// <summary>The sections of a bank's file that hold its scheme. See docs/files.md.</summary>
internal static class SchemeSections
{
    private const string Name = "scheme";
    private const string Structure = "structure";
    private const string GroupStarts = "group-starts";
    private const string GroupMembers = "group-members";

    private const int Coarse = 1, Design = 2, Base = 3, Binary = 4, Binomial = 5, DirectSum = 6;

    public static void Write(ContainerWriter file, Scheme scheme)
    {
        file.Write<byte>(Name, Encoding.UTF8.GetBytes(scheme.Name));
        if (Encode(scheme.Structure) is [_, ..] code)
            file.Write<int>(Structure, code);
        if (scheme.Structure is RuledStructure)
            return;
        file.Write(GroupStarts, scheme.Starts);
        file.Write(GroupMembers, scheme.Members);
    }

    /// <summary>Rebuilds the scheme through the checks that any new one passes.</summary>
    public static Scheme Read(ContainerReader file, int templateCount, long groupCount)
    {
        string name = StoredName.Printable(file.Read<byte>(Name));
        try
        {
            Scheme scheme = (file.Has(Structure) ? file.Read<int>(Structure) : []) switch
            {
                [] => Listed(),
                [Coarse] => Listed().AsCoarse(name),
                [Design] => Listed().AsDesign(),
                var code => Ruled(code, templateCount),
            };
            return scheme.TemplateCount == templateCount && scheme.GroupCount == groupCount
                ? scheme
                : throw file.Damaged("the scheme does not fit the bank's sizes");
        }
        catch (ArgumentException error)
        {
            throw file.Damaged(error.Message.Split(" (Parameter")[0].TrimEnd('.').ToLowerInvariant());
        }

        Scheme Listed() => Scheme.Validated(
            name, templateCount, file.Read<int>(GroupStarts, groupCount + 1), file.Read<int>(GroupMembers));
    }

    private static int[] Encode(SchemeStructure structure) => structure switch
    {
        CoarseStructure => [Coarse],
        DesignStructure => [Design],
        BaseStructure rule => [Base, rule.Base],
        BinaryStructure => [Binary],
        BinomialStructure rule => [Binomial, rule.Sets, rule.SetsPerLabel],
        DirectSumStructure rule => [DirectSum, rule.Parts, .. Encode(rule.Inner.Structure)],
        _ => [],
    };

    private static Scheme Ruled(int[] code, int templateCount) => code switch
    {
        [Base, var radix] => Scheme.Base(templateCount, radix),
        [Binary] => Scheme.Binary(templateCount),
        [Binomial, var sets, var setsPerLabel] => Scheme.Binomial(sets, setsPerLabel),
        [DirectSum, > 0 and var parts, Base or Binomial, ..] =>
            Scheme.DirectSum(parts, Ruled(code[2..], templateCount / parts)),
        _ => throw new ArgumentException("The scheme's structure is unknown."),
    };
}
