using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic;

/// <summary>The arithmetic of building a bank, in double precision and one row at a time.</summary>
internal sealed class BankBuilder(Scheme scheme, int length)
{
    private readonly double[] _wide = new double[length];
    private readonly double[] _sum = new double[length];

    /// <summary>‖H_m‖ for the groups summed so far.</summary>
    public double[] ConicNorms { get; } = new double[scheme.GroupCount];

    /// <summary>
    /// Stores H_m = Σ h_n in a row, and notes the norm of what was stored. The sum is over the templates as they are
    /// stored, so that X_m = Σ x_n holds to rounding.
    /// </summary>
    public void Sum(int group, Func<int, ReadOnlySpan<float>> unitTemplate, StoredTemplates conics, int row)
    {
        Array.Clear(_sum);
        foreach (int member in scheme.Summed(group))
        {
            TensorPrimitives.ConvertTruncating<float, double>(unitTemplate(member), _wide);
            RowSum.Add<double>(_wide, _sum);
        }

        conics.SetRow(row, _sum);
        ConicNorms[group] = Norm.Of<double>(_sum);
    }
}
