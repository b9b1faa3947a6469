using Conic.Kernels;

namespace Conic;

/// <summary>Factors a covariance matrix of any rank as F Fᵀ, where F has one column for each unit of rank.</summary>
/// <remarks>Math.NET's Cholesky does not pivot, and so refuses a singular matrix.</remarks>
internal sealed class PivotedCholesky
{
    private readonly double[][] _rows;
    private readonly List<int> _pivots = [];

    /// <summary>Stops when no variable has more than <paramref name="tolerance"/> of its variance left.</summary>
    public PivotedCholesky(double[][] covariance, double tolerance)
    {
        int size = covariance.Length;
        _rows = [.. covariance.Select(_ => new double[size])];
        double[] shareLeft = [.. covariance.Select(_ => 1.0)];
        while (Maximum.Of<double>(shareLeft) is var (share, pivot) && share > tolerance)
        {
            double deviation = Math.Sqrt(share * covariance[pivot][pivot]);
            for (int row = 0; row < size; row++)
            {
                if (double.IsNegativeInfinity(shareLeft[row]))
                    continue;

                double entry = (covariance[pivot][row] - InnerProduct.Real(Row(row), Row(pivot))) / deviation;
                _rows[row][Rank] = entry;
                shareLeft[row] -= entry * entry / covariance[row][row];
            }

            shareLeft[pivot] = double.NegativeInfinity;
            _pivots.Add(pivot);
        }
    }

    public int Rank => _pivots.Count;

    public ReadOnlySpan<double> Row(int row) => _rows[row].AsSpan(0, Rank);

    /// <summary>
    /// The inverse of the pivots' covariance, with zeros for the other variables. Between two vectors in the
    /// covariance's range, it gives the same product as the Moore–Penrose pseudo-inverse.
    /// </summary>
    public double[][] GeneralizedInverse()
    {
        // Columns of the inverse of the pivots' triangle, by forward substitution.
        double[][] columns = [.. _rows.Select(_ => new double[Rank])];
        for (int start = 0; start < Rank; start++)
        {
            double[] column = columns[_pivots[start]];
            for (int step = start; step < Rank; step++)
            {
                ReadOnlySpan<double> row = Row(_pivots[step]);
                double known = InnerProduct.Real<double>(row[start..step], column.AsSpan(start..step));
                column[step] = ((step == start ? 1 : 0) - known) / row[step];
            }
        }

        return [.. columns.Select(left => columns.Select(right => InnerProduct.Real<double>(left, right)).ToArray())];
    }
}
