using System.Diagnostics;
using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>conic_bank_evaluate against <see cref="ConicBank.Evaluate(ReadOnlySpan{float}, Span{float})"/>.</summary>
/// <remarks>
/// A difference of 5% is less than a machine drifts between two benchmarks. So the two take turns, and each figure is
/// the median over pairs of neighbouring turns.
/// </remarks>
internal sealed unsafe class CApiComparison(nint library)
{
    private const int Pairs = 61, TinyCalls = 20_000;
    private const double MostTimeRatio = 1.05, MostOverheadNanoseconds = 200;

    /// <summary>Prints the figures, and returns 1 if any misses its target.</summary>
    public static int Run(string path)
    {
        var comparison = new CApiComparison(NativeLibrary.Load(Path.GetFullPath(path)));
        Console.WriteLine($"C API on {comparison.Text("conic_isa")}, managed on {Isa.Name}");

        bool met = true;
        foreach (int segments in new[] { 1, 12, 48, 240 })
        {
            var turns = comparison.Time(Problem.Round, segments, calls: Math.Max(1, 8 / segments));
            double ratio = Median(turns.Select(turn => turn.Native / turn.Managed));
            double milliseconds = Median(turns.Select(turn => turn.Managed)) / 1e6;
            Console.WriteLine($"{segments,3} segments: managed {milliseconds:F2} ms, C API {ratio:F3} times that");
            met &= ratio <= MostTimeRatio;
        }

        var tiny = comparison.Time(new Problem(rows: 1, length: 16), segments: 1, TinyCalls);
        double overhead = Median(tiny.Select(turn => turn.Native - turn.Managed));
        Console.WriteLine($"A tiny call: managed {Median(tiny.Select(turn => turn.Managed)):F0} ns, "
            + $"C API {overhead:F0} ns more");
        return met && overhead < MostOverheadNanoseconds ? 0 : 1;
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Pairs / 2);

    private static double Nanoseconds(Action call, int calls)
    {
        long start = Stopwatch.GetTimestamp();
        for (int i = 0; i < calls; i++)
            call();
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / calls;
    }

    private (double Managed, double Native)[] Time(Problem problem, int segments, int calls)
    {
        var evaluate = (delegate* unmanaged<nint, float*, long, float*, int>)Export("conic_bank_evaluate");
        nint bank = CreateBank(problem);
        using var expected = new AlignedBuffer<float>(segments * problem.Rows);
        using var actual = new AlignedBuffer<float>(expected.Length);

        var turns = new (double, double)[Pairs];
        Managed();
        Native();
        if (!actual.Span.SequenceEqual(expected.Span))
            throw new InvalidOperationException("The results differ: are both sides on one instruction set?");
        for (int pair = 0; pair < Pairs; pair++)
            turns[pair] = (Nanoseconds(Managed, calls), Nanoseconds(Native, calls));

        ((delegate* unmanaged<nint, void>)Export("conic_bank_destroy"))(bank);
        return turns;

        void Managed() => problem.Bank.Evaluate(problem.Segments(segments), expected.Span);

        void Native()
        {
            fixed (float* samples = problem.Segments(segments))
                Check(evaluate(bank, samples, segments, actual.Pointer));
        }
    }

    private nint CreateBank(Problem problem)
    {
        nint scheme, bank;
        var partition = (delegate* unmanaged<long, long, nint*, int>)Export("conic_scheme_partition");
        Check(partition(problem.Rows, 1, &scheme));
        Check(((delegate* unmanaged<nint, float*, long, nint*, int>)Export("conic_bank_create"))(
            scheme, problem.Templates.Pointer, problem.Length, &bank));
        ((delegate* unmanaged<nint, void>)Export("conic_scheme_destroy"))(scheme);
        return bank;
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);

    private string? Text(string function) => Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)Export(function))());

    private void Check(int status)
    {
        if (status != 0)
            throw new InvalidOperationException(Text("conic_last_error"));
    }
}
