using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>Unit templates and segments of one size. They are drawn on first use, and kept for the run.</summary>
internal sealed class Problem(int rows, int length)
{
    public const int MostSegments = 240;

    public static Problem Round { get; } = new(1024, 16384);

    /// <summary>Fits no tile, and has rows that start off a cache line.</summary>
    public static Problem Awkward { get; } = new(1000, 15000);

    public int Rows => rows;

    public int Length => length;

    public AlignedBuffer<float> Templates => field ??= DrawTemplates();

    public ConicBank Bank => field ??= ConicBank.Build(Templates.Span, Length, Singletons);

    public ConicBank NarrowBank =>
        field ??= ConicBank.Build(Templates.Span, Length, Singletons, new() { Storage = TemplateStorage.Int16 });

    /// <summary>In groups of one, the conic templates are the templates, so every method does the same sums.</summary>
    private Scheme Singletons => Scheme.Partition(Rows, groupSize: 1);

    private AlignedBuffer<float> Samples => field ??= Noise.Draw(MostSegments * Length, seed: 2);

    public Span<float> Template(int index) => Templates.Slice(index * Length, Length);

    public Span<float> Segments(int count) => Samples.Slice(0, count * Length);

    public Span<float> Segment(int index) => Samples.Slice(index * Length, Length);

    public double Flops(int segments) => 2.0 * segments * Rows * Length;

    /// <summary>The inner products with every template, by a plain loop in double.</summary>
    public double[] ExactProducts(ReadOnlySpan<float> segment)
    {
        var products = new double[Rows];
        for (int m = 0; m < Rows; m++)
            products[m] = ExactProduct(segment, Template(m));
        return products;
    }

    public static double ExactProduct(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
            sum += (double)x[i] * y[i];
        return sum;
    }

    public override string ToString() => $"{Rows}x{Length}";

    private AlignedBuffer<float> DrawTemplates()
    {
        var templates = Noise.Draw(Rows * Length, seed: 1);
        for (int m = 0; m < Rows; m++)
        {
            var template = templates.Slice(m * Length, Length);
            TensorPrimitives.Divide(template, TensorPrimitives.Norm(template), template);
        }

        return templates;
    }
}
