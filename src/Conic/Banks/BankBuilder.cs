using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic;

/// <summary>The arithmetic of building a bank, in double precision and one row at a time.</summary>
/// <remarks>A row that it returns is valid until the next call.</remarks>
internal sealed class BankBuilder(Scheme scheme, int length)
{
    private readonly double[] _wide = new double[length];
    private readonly double[] _sum = new double[length];
    private readonly float[] _row = new float[length];

    /// <summary>Where to put a template for <see cref="NormalizeInput"/>.</summary>
    public Span<double> Input => _wide;

    /// <summary>‖H_m‖ for the groups summed so far.</summary>
    public double[] ConicNorms { get; } = new double[scheme.GroupCount];

    /// <summary>h_n: the input, scaled to unit norm.</summary>
    public ReadOnlySpan<float> NormalizeInput(int index)
    {
        double norm = Norm.Of<double>(_wide);
        if (norm == 0 || !double.IsFinite(norm))
        {
            string fault = norm == 0 ? "is all zero" : Finite.Fault<double>(_wide) ?? "is too large to have a norm";
            throw new ArgumentException($"The template in row {index} {fault}.");
        }

        TensorPrimitives.Divide(_wide, norm, _wide);
        TensorPrimitives.ConvertTruncating<double, float>(_wide, _row);
        return _row;
    }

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
