using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic;

/// <summary>A short unit vector for each template, with nearly the same distances between them.</summary>
/// <remarks>
/// Random signs and a Fourier transform spread any template evenly over the bins, of which a random few are kept.
/// That moves a distance by about 3%, whatever the bank's rank.
/// </remarks>
internal sealed class Sketches : IDisposable
{
    private const int MostDimensions = 512;

    private readonly AlignedBuffer<float> _values;

    private Sketches(int count, int length)
    {
        (Count, Dimensions) = (count, Math.Min(length, MostDimensions));
        _values = new AlignedBuffer<float>((long)count * Dimensions);
    }

    public int Count { get; }

    public int Dimensions { get; }

    public Span<float> this[int template] => _values.Slice((long)template * Dimensions, Dimensions);

    /// <summary>Reads each template once.</summary>
    public static Sketches Of(TemplateSource templates, int count, int length, int seed)
    {
        var sketches = new Sketches(count, length);
        try
        {
            sketches.Fill(templates, length, seed);
            return sketches;
        }
        catch
        {
            sketches.Dispose();
            throw;
        }
    }

    /// <summary>Scales to unit norm, unless all is zero.</summary>
    public static void Normalize(Span<float> vector) =>
        TensorPrimitives.Divide(vector, Math.Max(Norm.Of<float>(vector), float.Epsilon), vector);

    /// <summary>The direction of the sum of some templates: their normalised conic template.</summary>
    public float[] Centre(ReadOnlySpan<int> templates)
    {
        var centre = new float[Dimensions];
        foreach (int template in templates)
            RowSum.Add<float>(this[template], centre);
        Normalize(centre);
        return centre;
    }

    public float Overlap(int template, ReadOnlySpan<float> other) => InnerProduct.Real(this[template], other);

    public void Dispose() => _values.Dispose();

    private void Fill(TemplateSource templates, int length, int seed)
    {
        var random = new Random(seed);
        int padded = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(length, 2 * MostDimensions));
        float[] signs = [.. Enumerable.Range(0, length).Select(_ => 2f * random.Next(2) - 1)];
        float[] signed = new float[padded];
        int[] bins = [.. Enumerable.Range(1, padded / 2 - 1)];
        random.Shuffle(bins);
        var spectrum = new Complex<float>[padded / 2 + 1];
        using var fft = RealFftPlan<float>.Create(padded);

        var unit = new UnitTemplates(templates, length);
        for (int index = 0; index < Count; index++)
        {
            if (length <= MostDimensions)
            {
                unit.Read(index).CopyTo(this[index]);
                continue;
            }

            TensorPrimitives.Multiply(unit.Read(index), signs, signed.AsSpan(0, length));
            fft.Forward(signed, spectrum);
            Span<Complex<float>> sketch = MemoryMarshal.Cast<float, Complex<float>>(this[index]);
            for (int i = 0; i < sketch.Length; i++)
                sketch[i] = spectrum[bins[i]];
            Normalize(this[index]);
        }
    }
}
