using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic;

/// <summary>Reads templates at any scale and gives them unit norm, in double precision.</summary>
internal sealed class UnitTemplates(TemplateSource source, int length)
{
    private readonly double[] _wide = new double[length];
    private readonly float[] _row = new float[length];

    /// <summary>h_n, which is valid until the next call.</summary>
    public ReadOnlySpan<float> Read(int index)
    {
        Array.Clear(_wide);
        source(index, _wide);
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
}
