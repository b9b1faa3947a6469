using Conic.Kernels;

namespace Conic;

public sealed partial class Scheme
{
    /// <summary>At most ⌈N/P⌉ groups of templates that overlap, found with no grid or parameters.</summary>
    /// <remarks>Groups differ in size, and so in norm. It takes 2 KiB of memory for each template.</remarks>
    /// <param name="templates">Whitened templates, one after another, at any scale and in any order.</param>
    /// <param name="length">The number of samples in a template, from 1 to 2²⁶.</param>
    /// <param name="groupSize">The mean number of templates in a group, P: at least 1.</param>
    /// <param name="seed">Seeds the random projection in which overlaps are taken.</param>
    /// <exception cref="ArgumentException">The sizes do not fit, or a template is zero or not finite.</exception>
    public static Scheme Clustered(ReadOnlySpan<float> templates, int length, int groupSize, int seed = 0) =>
        FromOverlaps(templates, length, groupSize, seed, medoids: false);

    /// <summary>As the other overload, for a bank that need not fit in memory. Each template is read once.</summary>
    /// <param name="templates">Supplies the templates.</param>
    /// <param name="templateCount">The number of templates, N: from 1 to 2³⁰.</param>
    /// <param name="length">The number of samples in a template, from 1 to 2²⁶.</param>
    /// <param name="groupSize">The mean number of templates in a group, P: at least 1.</param>
    /// <param name="seed">Seeds the random projection in which overlaps are taken.</param>
    public static Scheme Clustered(
        TemplateSource templates, int templateCount, int length, int groupSize, int seed = 0) =>
        FromOverlaps(templates, templateCount, length, groupSize, seed, medoids: false);

    /// <summary>
    /// The strongest coarsened bank: the clustered groups, each with its best member in place of its sum.
    /// </summary>
    /// <inheritdoc cref="Clustered(ReadOnlySpan{float}, int, int, int)"/>
    public static Scheme Medoids(ReadOnlySpan<float> templates, int length, int groupSize, int seed = 0) =>
        FromOverlaps(templates, length, groupSize, seed, medoids: true);

    /// <summary>The strongest coarsened bank, for templates that need not fit in memory. Each is read once.</summary>
    /// <inheritdoc cref="Clustered(TemplateSource, int, int, int, int)"/>
    public static Scheme Medoids(
        TemplateSource templates, int templateCount, int length, int groupSize, int seed = 0) =>
        FromOverlaps(templates, templateCount, length, groupSize, seed, medoids: true);

    private static Scheme FromOverlaps(ReadOnlySpan<float> templates, int length, int groupSize, int seed, bool medoids)
    {
        ConicBank.CheckLength(length);
        if (templates.IsEmpty || templates.Length % length != 0)
        {
            throw new ArgumentException(
                $"{templates.Length} samples are not one or more whole templates of length {length}.",
                    nameof(templates));
        }

        int count = templates.Length / length;
        return PinnedRows<float>.Use(
            templates, length, rows => FromOverlaps(rows.Read, count, length, groupSize, seed, medoids));
    }

    private static Scheme FromOverlaps(
        TemplateSource templates, int templateCount, int length, int groupSize, int seed, bool medoids)
    {
        ArgumentNullException.ThrowIfNull(templates);
        CheckTemplateCount(templateCount);
        ConicBank.CheckLength(length);
        CheckGroupSize(groupSize);

        using var sketches = Sketches.Of(templates, templateCount, length, seed);
        int[][] groups = OverlapClusters.Find(sketches, (templateCount - 1) / groupSize + 1);
        return Disjoint($"{(medoids ? "medoids" : "clustered")}:{groupSize}", templateCount, groups, medoids);
    }
}
