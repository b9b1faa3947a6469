using System.Numerics.Tensors;
using System.Text;

namespace Conic.Native;

internal static partial class Exports
{
    public static Scheme SchemePartition(Integer templateCount, Integer groupSize) =>
        Scheme.Partition(templateCount.Within(1, ConicBank.MaxTemplateCount), groupSize.Within(1));

    public static Scheme SchemeFromGroups(
        Integer templateCount, Integer groupCount, Pointer<long> starts, Pointer<long> members)
    {
        int templates = templateCount.Within(1, ConicBank.MaxTemplateCount);
        int[] bounds = Narrow(starts.Span(groupCount.Within(1, Array.MaxLength - 1) + 1), "An element of starts");
        if (bounds[0] != 0)
            throw new ArgumentException($"starts must begin with 0, not {bounds[0]}.");
        return Scheme.Validated("groups", templates, bounds, Narrow(members.Span(bounds[^1]), "An element of members"));

        static int[] Narrow(ReadOnlySpan<long> values, string name)
        {
            int[] narrow = new int[values.Length];
            for (int i = 0; i < narrow.Length; i++)
                narrow[i] = new Integer(values[i], name).Within(0, Array.MaxLength);
            return narrow;
        }
    }

    public static void SchemeTemplateCount(Handle<Scheme> scheme, Pointer<long> count) =>
        count.Value = scheme.Target.TemplateCount;

    public static void SchemeGroupCount(Handle<Scheme> scheme, Pointer<long> count) =>
        count.Value = scheme.Target.GroupCount;

    public static void SchemeGroupSize(Handle<Scheme> scheme, Integer group, Pointer<long> size) =>
        size.Value = Members(scheme.Target, group).Length;

    public static void SchemeGroup(Handle<Scheme> scheme, Integer group, Integer capacity, Pointer<long> members)
    {
        ReadOnlySpan<int> templates = Members(scheme.Target, group);
        capacity.AtLeast(templates.Length);
        TensorPrimitives.ConvertTruncating(templates, members.Span(templates.Length));
    }

    public static void SchemeName(Handle<Scheme> scheme, Integer capacity, Pointer<byte> name)
    {
        byte[] text = Encoding.UTF8.GetBytes(scheme.Target.Name + '\0');
        capacity.AtLeast(text.Length);
        text.CopyTo(name.Span(text.Length));
    }

    private static ReadOnlySpan<int> Members(Scheme scheme, Integer group) =>
        scheme.Group(group.Within(0, scheme.GroupCount - 1));
}
