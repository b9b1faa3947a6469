using System.Numerics.Tensors;
using Conic.Interop;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>X_m for a batch of segments.</summary>
internal static class ProductWorkloads
{
    public const string Product = "Product";
    public const int LoopedSegments = 48;

    public static readonly int[] SegmentCounts = [1, 4, 12, 48, Problem.MostSegments];

    private delegate void Multiply(ReadOnlySpan<float> segments, Span<float> products);

    public static string Work(Problem problem, int segments) => $"{Product} {problem}x{segments}";

    public static IEnumerable<Workload> All() =>
        from problem in new[] { Problem.Round, Problem.Awkward }
        from segments in SegmentCounts
        from workload in Rivals(problem, segments)
        select workload;

    private static IEnumerable<Workload> Rivals(Problem problem, int count)
    {
        if (OpenBlas.Found.Library is { } blas)
            yield return By(Methods.OpenBlas, _ => (x, y) => blas.Multiply(problem.Templates.Span, problem.Rows, x, y));
        yield return By(Methods.Conic16Bit, _ => problem.NarrowBank.Evaluate, tolerance: 1e-4);
        yield return By(Methods.Conic, _ => problem.Bank.Evaluate);
        if (count == Problem.MostSegments)
        {
            yield return By(Methods.ConicTwoThreads, trial =>
                trial.Own(new Evaluator(problem.Bank, new() { Threads = 2 })).Evaluate);
            yield return new(Work(problem, count), Methods.FmaPeak, trial =>
                trial.Time(() => FmaPeak.Spend(problem.Flops(count))));
        }

        if (MklLibrary.Found.Library is not null)
        {
            yield return By(Methods.MklPacked, trial => Mkl(trial, MklProductKind.PackedGemm));
            yield return By(Methods.Mkl, trial => Mkl(trial, MklProductKind.Gemm));
        }

        if (count == LoopedSegments && problem == Problem.Round)
        {
            yield return By(Methods.Tensors, _ => (_, y) => DotSegmentBySegment(problem, count, y));
            yield return By(Methods.TensorsByTemplate, _ => (_, y) => DotTemplateByTemplate(problem, count, y));
        }

        Multiply Mkl(Trial trial, MklProductKind kind) => trial.Own(
            new MklProduct(problem.Rows, problem.Length, (m, row) => problem.Template(m).CopyTo(row), kind)).Multiply;

        Workload By(string method, Func<Trial, Multiply> create, double tolerance = Trial.FloatTolerance) =>
            new(Work(problem, count), method, trial =>
            {
                Multiply multiply = create(trial);
                var products = trial.Own(new AlignedBuffer<float>(count * problem.Rows));
                trial.Time(() => multiply(problem.Segments(count), products.Span));
                double[] exact = problem.ExactProducts(problem.Segment(count - 1));
                trial.Check(products.Span[^problem.Rows..], exact, tolerance);
            });
    }

    /// <summary>As a pipeline would call it: each segment in turn, against every template.</summary>
    private static void DotSegmentBySegment(Problem problem, int count, Span<float> products)
    {
        for (int s = 0; s < count; s++)
        {
            for (int m = 0; m < problem.Rows; m++)
                products[s * problem.Rows + m] = TensorPrimitives.Dot(problem.Segment(s), problem.Template(m));
        }
    }

    /// <summary>The kinder order, which reads each template from memory once.</summary>
    private static void DotTemplateByTemplate(Problem problem, int count, Span<float> products)
    {
        for (int m = 0; m < problem.Rows; m++)
        {
            for (int s = 0; s < count; s++)
                products[s * problem.Rows + m] = TensorPrimitives.Dot(problem.Segment(s), problem.Template(m));
        }
    }
}
