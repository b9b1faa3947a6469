using Conic.Kernels;

namespace Conic;

public sealed partial class Scheme
{
    /// <summary>At most ⌈N/P⌉ groups of templates that overlap, found with no grid or parameters.</summary>
    /// <remarks>Groups differ in size, and so in norm. It takes 2 KiB of memory for each template.</remarks>
    /// <param name="templates">Whitened templates, one after another, at any scale and in any order.</param>
    /// <param name="length">The number of samples in a template.</param>
    /// <param name="groupSize">The mean number of templates in a group, P.</param>
    /// <param name="seed">Seeds the random projection in which overlaps are taken.</param>
    /// <exception cref="ArgumentException">The sizes do not fit, or a template is zero or not finite.</exception>
    public static Scheme Clustered(ReadOnlySpan<float> templates, int length, int groupSize, int seed = 0) =>
        FromOverlaps(templates, length, groupSize, seed, medoids: false);

    /// <summary>As the other overload, for a bank that need not fit in memory. Each template is read once.</summary>
    /// <param name="templates">Supplies the templates.</param>
    /// <param name="templateCount">The number of templates, N.</param>
    /// <param name="length">The number of samples in a template.</param>
    /// <param name="groupSize">The mean number of templates in a group, P.</param>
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

    /// <inheritdoc cref="Clustered(TemplateSource, int, int, int, int)"/>
    public static Scheme Medoids(
        TemplateSource templates, int templateCount, int length, int groupSize, int seed = 0) =>
        FromOverlaps(templates, templateCount, length, groupSize, seed, medoids: true);

    private static Scheme FromOverlaps(ReadOnlySpan<float> templates, int length, int groupSize, int seed, bool medoids)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        if (templates.Length % length != 0)
        {
            throw new ArgumentException(
                $"{templates.Length} samples are not a whole number of templates of length {length}.",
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
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, ConicBank.MaxLength);
        ArgumentOutOfRangeException.ThrowIfLessThan(groupSize, 1);

        using var sketches = new Sketches(templates, templateCount, length, seed);
        int[][] groups = OverlapClusters.Find(sketches, (templateCount - 1) / groupSize + 1);
        return Disjoint($"{(medoids ? "medoids" : "clustered")}:{groupSize}", templateCount, groups, medoids);
    }
}
