using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic;

/// <summary>
/// Orthonormal vectors that span nearly all of every template. White noise stays white in them, so a bank can be
/// built and evaluated on coordinates in place of samples. Immutable.
/// </summary>
internal sealed class SingularBasis(StoredTemplates vectors) : IDisposable
{
    /// <summary>Single precision cannot tell a larger share from all.</summary>
    public const double LeastShare = 0.5, MostShare = 0.99999;

    /// <summary>The number of vectors.</summary>
    public int Rank => vectors.Rows;

    /// <summary>The number of samples in each.</summary>
    public int Length => vectors.Length;

    public StoredTemplates Vectors => vectors;

    /// <inheritdoc cref="Build(TemplateSource, int, int, double)"/>
    public static SingularBasis Build(ReadOnlySpan<float> templates, int length, double keptShare)
    {
        int count = templates.Length / length;
        return PinnedRows<float>.Use(templates, length, rows => Build(rows.Read, count, length, keptShare));
    }

    /// <summary>The fewest leading singular vectors that keep a share of each template's squared norm.</summary>
    /// <remarks>It reads the templates twice.</remarks>
    public static SingularBasis Build(TemplateSource templates, int count, int length, double keptShare) =>
        keptShare is >= LeastShare and <= MostShare
            ? new(new BasisFinder(templates, count, length, keptShare).Find())
            : throw new ArgumentException(
                $"The kept share is {keptShare}, but must be from {LeastShare} to {MostShare}.");

    /// <summary>Fills <see cref="Rank"/> coordinates for each segment. Allocates nothing.</summary>
    public void Project(ReadOnlySpan<float> segments, Span<float> coordinates) =>
        vectors.Multiply(new RowRange(0, Rank), segments, coordinates[..(segments.Length / Length * Rank)], Rank);

    /// <summary>The same templates as coordinates.</summary>
    public TemplateSource Coordinates(TemplateSource templates)
    {
        var unit = new UnitTemplates(templates, Length);
        var point = new float[Rank];
        return (index, coordinates) =>
        {
            Project(unit.Read(index), point);
            TensorPrimitives.ConvertTruncating<float, double>(point, coordinates);
        };
    }

    public void Dispose() => vectors.Dispose();
}
