using Conic.Kernels;
using static Conic.Benchmarks.Methods;

namespace Conic.Benchmarks;

/// <summary>The targets, and the Markdown tables that hold a run against them.</summary>
internal sealed class Tables(Results results)
{
    /// <summary>The share of a target that must be reached at awkward sizes.</summary>
    private const double AwkwardShare = 0.9;

    private const string NotMeasured = "not measured", BestBlas = "best BLAS";

    public string Targets() => Table(
        ["Work", "Against", "Target", "Measured", "Met", "Awkward size", "Within 10%"],
        [
            Product("1 segment", 1, Methods.Conic, BestBlas, 0.95, Blas),
            Product("1 segment, 16-bit storage", 1, Conic16Bit, BestBlas, 1.6, Blas),
            Product("12 segments", 12, Methods.Conic, BestBlas, 1.5, Blas),
            Product("48 segments", 48, Methods.Conic, BestBlas, 1.15, Blas),
            Product("240 segments", 240, Methods.Conic, BestBlas, 1.0, Blas),
            Product("240 segments", 240, Methods.Conic, Methods.FmaPeak, 0.75, Methods.FmaPeak),
            Product("240 segments, 2 threads", 240, ConicTwoThreads, "1 thread", 1.7, Methods.Conic),
            .. Reductions(ReductionWorkloads.Dot),
            .. Reductions(ReductionWorkloads.Sum),
            Transforms("Complex FFT", FourierWorkloads.Complex, Fftw, 0.8),
            Transforms("Fused correlate", FourierWorkloads.Correlate, "three steps on FFTW", 1.3),
            ["Every hot path, on every back end found", "", "0 B", .. Allocation(), "", ""],
        ]);

    public string ByLength() => Table(
        ["Length", "FFT, µs", "Against FFTW", "Against MKL", "Correlate, µs", "Against FFTW"],
        from length in FourierWorkloads.Lengths
        let transform = FourierWorkloads.Work(FourierWorkloads.Complex, length)
        let correlate = FourierWorkloads.Work(FourierWorkloads.Correlate, length)
        select new[]
        {
            $"2^{int.Log2(length)}",
            Microseconds(transform), Versus(transform, Fftw), Versus(transform, Mkl),
            Microseconds(correlate, LaneSpectra.Lanes), Versus(correlate, Fftw),
        });

    public string OtherComparisons()
    {
        string looped = ProductWorkloads.Work(Problem.Round, ProductWorkloads.LoopedSegments);
        string real = FourierWorkloads.Work(FourierWorkloads.Real, FourierWorkloads.RealLength);
        string batch = $"{ProductWorkloads.LoopedSegments} segments";
        return Table(
            ["Work", "Against", "Measured"],
            [
                [batch, "`TensorPrimitives.Dot`, segment by segment", Versus(looped, Tensors)],
                [batch, "`TensorPrimitives.Dot`, template by template", Versus(looped, TensorsByTemplate)],
                [$"Real FFT and back, length {FourierWorkloads.RealLength}", Fftw, Versus(real, Fftw)],
                [$"Real FFT and back, length {FourierWorkloads.RealLength}", Mkl, Versus(real, Mkl)],
                Detection(DetectorWorkloads.FindLoudest),
                Detection(DetectorWorkloads.Search),
            ]);
    }

    public string Errors()
    {
        string[] kernels =
        [
            ProductWorkloads.Product, ReductionWorkloads.Dot, ReductionWorkloads.Sum,
            FourierWorkloads.Complex, FourierWorkloads.Real, FourierWorkloads.Correlate,
        ];
        string[] methods = [Methods.Conic, Conic16Bit, Methods.OpenBlas, Mkl, MklPacked, Fftw, Tensors];
        return Table(
            ["Relative error", .. methods],
            kernels.Select(kernel => (string[])
                [kernel, .. methods.Select(method => $"{results.WorstError(kernel, method):0.0e-0}")]));
    }

    private static string Table(string[] header, IEnumerable<string[]> rows) => string.Join(
        '\n',
        rows.Prepend([.. header.Select(_ => "---")]).Prepend(header).Select(row => $"| {string.Join(" | ", row)} |"));

    /// <summary>Rounds down, so that a near miss never reads as the target.</summary>
    private static string Ratio(double? ratio) =>
        ratio is { } value ? $"{Math.Floor(100 * value) / 100:0.00}×" : NotMeasured;

    private static string[] Judge(double? ratio, double target) =>
        [Ratio(ratio), ratio is null ? "" : ratio >= target ? "yes" : "**no**"];

    private static string[] AtBothSizes(string work, string against, double target, Func<Problem, double?> ratio) =>
    [
        work, against, $"{target:0.0#}×",
        .. Judge(ratio(Problem.Round), target), .. Judge(ratio(Problem.Awkward), AwkwardShare * target),
    ];

    private string[] Product(
        string work, int segments, string method, string against, double target, params string[] peers) => AtBothSizes(
        work, against, target, problem => results.Speedup(ProductWorkloads.Work(problem, segments), method, peers));

    private IEnumerable<string[]> Reductions(string operation) =>
        from place in ReductionWorkloads.Places
        select AtBothSizes($"{operation}, {place.Name}", Tensors, 1.0, problem =>
            results.Speedup(ReductionWorkloads.Work(operation, place, problem), Methods.Conic, Tensors));

    private string[] Transforms(string work, string operation, string against, double target)
    {
        var works = FourierWorkloads.Lengths.Select(length => FourierWorkloads.Work(operation, length));
        double? mean = results.MeanSpeedup(works, Fftw);
        return [$"{work}, 2^8 to 2^18", against, $"{target}×", .. Judge(mean, target), "", ""];
    }

    private string[] Detection(string method)
    {
        string work = DetectorWorkloads.Work(new() { Blas = BlasBackend.Managed });
        return [$"`{method}`", "`Evaluate` alone", Ratio(results.Speedup(work, method, DetectorWorkloads.Evaluate))];
    }

    private string[] Allocation() => results.Failures.Count > 0 ? ["see the failures", "**no**"] : ["0 B", "yes"];

    private string Versus(string work, string peer) => Ratio(results.Speedup(work, Methods.Conic, peer));

    private string Microseconds(string work, int blocks = 1) =>
        results.Nanoseconds(work, Methods.Conic) is { } time ? $"{time / 1000 / blocks:0.00}" : NotMeasured;
}
