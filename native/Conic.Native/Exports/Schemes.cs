using System.Numerics;
using System.Numerics.Tensors;

namespace Conic.Native;

internal static partial class Exports
{
    public static Scheme SchemePartition(Integer templateCount, Integer groupSize) =>
        Scheme.Partition(templateCount.Within(1, ConicBank.MaxTemplateCount), groupSize.Within(1));

    public static Scheme SchemeParse(
        Text text, Integer templateCount, Integer axisCount, Pointer<long> grid, Integer seed) =>
        Scheme.Parse(
            text.Value, templateCount.Within(1, ConicBank.MaxTemplateCount),
            Narrow(grid.Span(axisCount.Within(0, 64)), "An element of grid"), seed.Within(int.MinValue));

    public static Scheme SchemeClustered(
        Pointer<float> templates, Integer count, Integer length, Integer stride, Integer groupSize, Integer seed) =>
        FromOverlaps(Scheme.Clustered, templates, count, length, stride, groupSize, seed);

    public static Scheme SchemeClusteredDouble(
        Pointer<double> templates, Integer count, Integer length, Integer stride, Integer groupSize, Integer seed) =>
        FromOverlaps(Scheme.Clustered, templates, count, length, stride, groupSize, seed);

    public static Scheme SchemeMedoids(
        Pointer<float> templates, Integer count, Integer length, Integer stride, Integer groupSize, Integer seed) =>
        FromOverlaps(Scheme.Medoids, templates, count, length, stride, groupSize, seed);

    public static Scheme SchemeMedoidsDouble(
        Pointer<double> templates, Integer count, Integer length, Integer stride, Integer groupSize, Integer seed) =>
        FromOverlaps(Scheme.Medoids, templates, count, length, stride, groupSize, seed);

    public static Scheme SchemeFromGroups(
        Integer templateCount, Integer groupCount, Pointer<long> starts, Pointer<long> members)
    {
        int templates = templateCount.Within(1, ConicBank.MaxTemplateCount);
        int[] bounds = Narrow(starts.Span(groupCount.Within(1, Array.MaxLength - 1) + 1), "An element of starts");
        if (bounds[0] != 0)
            throw new ArgumentException($"starts must begin with 0, not {bounds[0]}.");
        return Scheme.Validated("groups", templates, bounds, Narrow(members.Span(bounds[^1]), "An element of members"));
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

    public static void SchemeName(Handle<Scheme> scheme, Integer capacity, Pointer<byte> name) =>
        Text.Copy(scheme.Target.Name, capacity, name);

    private static Scheme FromOverlaps<T>(
        Func<TemplateSource, int, int, int, int, Scheme> find, Pointer<T> templates, Integer count, Integer length,
        Integer stride, Integer groupSize, Integer seed)
        where T : unmanaged, INumberBase<T>
    {
        int rows = count.Within(1, ConicBank.MaxTemplateCount), samples = length.Within(1, ConicBank.MaxLength);
        return find(
            SourceOf(templates, rows, samples, stride), rows, samples, groupSize.Within(1), seed.Within(int.MinValue));
    }

    private static TemplateSource SourceOf<T>(Pointer<T> templates, int count, int length, Integer stride)
        where T : unmanaged, INumberBase<T>
    {
        long step = stride.AtLeast(1);
        templates.RequireRows(count, length, step);
        return (index, row) =>
            TensorPrimitives.ConvertTruncating<T, double>(templates.Slice(index * step, length), row);
    }

    private static int[] Narrow(ReadOnlySpan<long> values, string name)
    {
        int[] narrow = new int[values.Length];
        for (int i = 0; i < narrow.Length; i++)
            narrow[i] = new Integer(values[i], name).Within(0, Array.MaxLength);
        return narrow;
    }

    private static ReadOnlySpan<int> Members(Scheme scheme, Integer group) =>
        scheme.Group(group.Within(0, scheme.GroupCount - 1));
}
