using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic;

/// <summary>Orthonormal vectors, to which Gram–Schmidt adds whatever of a template they lack.</summary>
internal sealed class GrowingBasis(int length) : IDisposable
{
    private readonly List<float[]> _vectors = [];
    private StoredTemplates _packed = StoredTemplates.Allocate(TemplateStorage.Float32, 64, length);

    public int Rank => _vectors.Count;

    public ReadOnlySpan<float> this[int index] => _vectors[index];

    /// <summary>The coordinates of consecutive rows, <see cref="Rank"/> for each.</summary>
    public float[] Project(ReadOnlySpan<float> rows)
    {
        var coordinates = new float[rows.Length / length * Rank];
        if (Rank > 0)
            _packed.Multiply(new RowRange(0, Rank), rows, coordinates, Rank);
        return coordinates;
    }

    public void Add(ReadOnlySpan<float> template)
    {
        // The second round removes what rounding left of the first.
        float[] rest = [.. template];
        for (int round = 0; round < 2; round++)
        {
            foreach (float[] vector in _vectors)
                RowSum.Add<float>(vector, -InnerProduct.Real<float>(vector, rest), rest);
            TensorPrimitives.Divide(rest, Norm.Of<float>(rest), rest);
        }

        _vectors.Add(rest);
        if (Rank <= _packed.Rows)
        {
            _packed.SetRow(Rank - 1, Array.ConvertAll(rest, value => (double)value));
            return;
        }

        _packed.Dispose();
        _packed = Pack(_vectors, capacity: 2 * Rank);
    }

    public static StoredTemplates Pack(IReadOnlyList<float[]> vectors, int capacity)
    {
        var packed = StoredTemplates.Allocate(TemplateStorage.Float32, capacity, vectors[0].Length);
        for (int row = 0; row < vectors.Count; row++)
            packed.SetRow(row, Array.ConvertAll(vectors[row], value => (double)value));
        return packed;
    }

    public void Dispose() => _packed.Dispose();
}
