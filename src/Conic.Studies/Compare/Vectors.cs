using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Studies.Compare;

/// <summary>Templates or signals of one length, one after another.</summary>
internal sealed record Vectors(float[] Values, int Length)
{
    public int Count => Values.Length / Length;

    public Span<float> this[int index] => Values.AsSpan(index * Length, Length);

    /// <summary>The coordinates of each vector in a basis. What lies outside it is lost.</summary>
    public Vectors In(SingularBasis basis)
    {
        var coordinates = new Vectors(new float[Count * basis.Rank], basis.Rank);
        basis.Project(Values, coordinates.Values);
        return coordinates;
    }

    /// <summary>A copy in which each vector has unit norm.</summary>
    public Vectors Normalized()
    {
        var copy = new Vectors([.. Values], Length);
        for (int index = 0; index < Count; index++)
            Normalize(copy[index]);
        return copy;
    }

    /// <summary>A copy in which each vector is cut short, or padded with zeros.</summary>
    public Vectors Resized(int length)
    {
        var copy = new Vectors(new float[Count * length], length);
        for (int index = 0; index < Count; index++)
            this[index][..Math.Min(length, Length)].CopyTo(copy[index]);
        return copy;
    }

    public float Overlap(int first, int second) => InnerProduct.Real<float>(this[first], this[second]);

    /// <summary>A vector of zeros stays so: a sum may cancel, and then sees nothing.</summary>
    public static void Normalize(Span<float> vector) =>
        TensorPrimitives.Divide(vector, Math.Max(Norm.Of<float>(vector), float.Epsilon), vector);
}
