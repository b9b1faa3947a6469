using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>One inner product, or one addition of a row to a sum, for each of many rows.</summary>
internal static class ReductionWorkloads
{
    public const string Dot = "Inner product", Sum = "Row sum";

    public static readonly Place[] Places =
    [
        new("length 100", problem => new(problem, Length: 100, Count: 64, Stride: 100)),
        new("in L1 cache", problem => new(problem, problem.Length / 8, Count: 64, Stride: 0)),
        new("in L2 cache", problem => new(problem, problem.Length, Count: 64, Stride: 0)),
        new("out of cache", problem => new(problem, problem.Length, problem.Rows - 1, Stride: problem.Length)),
    ];

    public static string Work(string operation, Place place, Problem problem) => $"{operation} {place.Name} {problem}";

    public static IEnumerable<Workload> All()
    {
        foreach (var place in Places)
        {
            foreach (var problem in new[] { Problem.Round, Problem.Awkward })
            {
                Rows rows = place.Rows(problem);
                yield return new(Work(Dot, place, problem), Methods.Conic, trial => Dots(trial, rows, ours: true));
                yield return new(Work(Dot, place, problem), Methods.Tensors, trial => Dots(trial, rows, ours: false));
                yield return new(Work(Sum, place, problem), Methods.Conic, trial => Sums(trial, rows, ours: true));
                yield return new(Work(Sum, place, problem), Methods.Tensors, trial => Sums(trial, rows, ours: false));
            }
        }
    }

    private static void Dots(Trial trial, Rows rows, bool ours)
    {
        var products = new float[rows.Count];
        trial.Time(() => Multiply(rows));

        // A lone product can cancel to nearly nothing, so the error is taken over rows that differ.
        Rows distinct = rows with { Stride = rows.Length };
        Multiply(distinct);
        trial.Check(products, [.. Enumerable.Range(0, rows.Count)
            .Select(r => Problem.ExactProduct(rows.Operand(rows.Problem.Segments(2)), distinct[r]))]);

        void Multiply(Rows source)
        {
            ReadOnlySpan<float> x = source.Operand(source.Problem.Segments(2)), all = source.All;
            for (int r = 0; r < products.Length; r++)
            {
                var y = all.Slice(r * source.Stride, source.Length);
                products[r] = ours ? InnerProduct.Real(x, y) : TensorPrimitives.Dot(x, y);
            }
        }
    }

    private static void Sums(Trial trial, Rows rows, bool ours)
    {
        var buffer = trial.Own(new AlignedBuffer<float>(2 * rows.Length));
        trial.Time(() =>
        {
            Span<float> sum = rows.Operand(buffer.Span), all = rows.All;
            for (int r = 0; r < rows.Count; r++)
            {
                ReadOnlySpan<float> row = all.Slice(r * rows.Stride, rows.Length);
                if (ours)
                    RowSum.Add(row, sum);
                else
                    TensorPrimitives.Add(row, sum, sum);
            }
        });

        var exact = new double[rows.Length];
        for (int r = 0; r < rows.Count; r++)
        {
            var row = rows[r];
            for (int i = 0; i < exact.Length; i++)
                exact[i] += row[i];
        }

        trial.Check(rows.Operand(buffer.Span), exact);
    }

    /// <summary>Where the rows come from.</summary>
    internal sealed record Place(string Name, Func<Problem, Rows> Rows);

    /// <summary>Rows cut from a problem's templates. With no stride, they are all the same row.</summary>
    internal sealed record Rows(Problem Problem, int Length, int Count, int Stride)
    {
        public Span<float> All => Problem.Templates.Span[Offset..];

        /// <summary>The awkward operands start 16 bytes past a cache line, as large blocks from malloc do.</summary>
        private int Offset => Problem == Problem.Awkward ? 4 : 0;

        public Span<float> this[int index] => All.Slice(index * Stride, Length);

        public Span<float> Operand(Span<float> buffer) => buffer.Slice(Offset, Length);
    }
}
