using Conic.Kernels;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Conic;

/// <summary>Finds a bank's leading singular vectors in two passes, with only the basis in memory.</summary>
/// <remarks>
/// The first pass grows a basis that holds the bank to a tighter share than was asked for, and sums the second moments
/// of the coordinates, whose eigenvectors turn it into the singular one. The second finds where that can be cut.
/// </remarks>
internal sealed class BasisFinder(TemplateSource source, int count, int length, double keptShare)
{
    /// <summary>Beyond this the eigenvectors take minutes, and projecting costs as much as most banks do.</summary>
    public const int MostRank = 1024;

    private const double Tightening = 4;

    private readonly UnitTemplates _templates = new(source, length);
    private readonly int _batchSize = Math.Clamp((1 << 24) / length, 1, 240);
    private readonly double[] _moments = new double[MostRank * MostRank];

    public StoredTemplates Find()
    {
        using var basis = new GrowingBasis(length);
        foreach (ReadOnlyMemory<float> batch in Batches())
        {
            Grow(basis, batch.Span);
            AddMoments(basis.Project(batch.Span), basis.Rank);
        }

        float[][] vectors = SingularVectors(basis);
        using var all = new SingularBasis(GrowingBasis.Pack(vectors, vectors.Length));
        int rank = Batches().Max(batch => RankNeeded(all, batch.Span));
        return GrowingBasis.Pack(vectors[..rank], rank);
    }

    private IEnumerable<ReadOnlyMemory<float>> Batches()
    {
        var batch = new float[_batchSize * length];
        for (int first = 0; first < count; first += _batchSize)
        {
            int size = Math.Min(_batchSize, count - first);
            for (int i = 0; i < size; i++)
                _templates.Read(first + i).CopyTo(batch.AsSpan(i * length));
            yield return batch.AsMemory(0, size * length);
        }
    }

    /// <summary>Adds the template that the basis holds worst, until it holds them all.</summary>
    private void Grow(GrowingBasis basis, ReadOnlySpan<float> batch)
    {
        float[] coordinates = basis.Project(batch);
        var lost = new double[batch.Length / length];
        for (int i = 0; i < lost.Length; i++)
            lost[i] = 1 - Math.Pow(Norm.Of<float>(coordinates.AsSpan(i * basis.Rank, basis.Rank)), 2);

        while (Maximum.Of<double>(lost) is var (most, worst) && most > (1 - keptShare) / Tightening
            && basis.Rank < length)
        {
            if (basis.Rank == MostRank)
            {
                throw new ArgumentException(
                    $"The templates need over {MostRank} vectors to keep a share of {keptShare} "
                    + "of each, so a singular-value basis would not pay. Keep a smaller share, or use none.");
            }

            basis.Add(batch.Slice(worst * length, length));
            for (int i = 0; i < lost.Length; i++)
                lost[i] -= Math.Pow(InnerProduct.Real(basis[basis.Rank - 1], batch.Slice(i * length, length)), 2);
        }
    }

    private void AddMoments(float[] coordinates, int rank)
    {
        foreach (double[] point in coordinates.Select(value => (double)value).Chunk(rank))
        {
            for (int row = 0; row < rank; row++)
                RowSum.Add<double>(point.AsSpan(0, row + 1), point[row], _moments.AsSpan(row * MostRank, row + 1));
        }
    }

    private float[][] SingularVectors(GrowingBasis basis)
    {
        int rank = basis.Rank;
        Matrix<double> ascending = DenseMatrix
            .Create(rank, rank, (i, j) => _moments[Math.Max(i, j) * MostRank + Math.Min(i, j)])
            .Evd(Symmetricity.Symmetric).EigenVectors;

        var vectors = new float[rank][];
        for (int j = 0; j < rank; j++)
        {
            vectors[j] = new float[length];
            for (int i = 0; i < rank; i++)
                RowSum.Add(basis[i], (float)ascending[i, rank - 1 - j], vectors[j]);
        }

        return vectors;
    }

    private int RankNeeded(SingularBasis all, ReadOnlySpan<float> batch)
    {
        var coordinates = new float[batch.Length / length * all.Rank];
        all.Project(batch, coordinates);
        return coordinates.Chunk(all.Rank).Max(point =>
        {
            int rank = 0;
            for (double kept = 0; kept < keptShare && rank < point.Length; rank++)
                kept += (double)point[rank] * point[rank];
            return rank;
        });
    }
}
