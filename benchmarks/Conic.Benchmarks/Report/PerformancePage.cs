using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using BenchmarkDotNet.Environments;
using Conic.Interop;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>The part of the documentation that a run writes.</summary>
internal static class PerformancePage
{
    private const string Page = "performance.md", Plot = "performance.svg";
    private const string Begin = "<!-- The benchmarks write from here. -->";
    private const string End = "<!-- The benchmarks write to here. -->";

    public static string Machine()
    {
        string processor = HostEnvironmentInfo.GetCurrent().Cpu.Value.ProcessorName + Family();
        return $"""
            - Processor: {processor}, {Environment.ProcessorCount} cores, `{Isa.Name}` kernels
            - System: {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}
            - OpenBLAS: {OpenBlas.Found.Library?.Description ?? "missing"}
            - MKL: {MklLibrary.Found.Library?.Version ?? "missing"}
            - FFTW: {FftwLibrary.Single.Library?.Version ?? "missing"}
            """;
    }

    public static string Figures(Results results)
    {
        var tables = new Tables(results);
        return $"""
            {Machine()}
            - Times: the fastest of {results.Rounds} × {Timing.Iterations} runs of {Timing.IterationMilliseconds} ms

            ## Targets

            {tables.Targets()}

            ![GFLOP/s against the number of segments, for Conic, OpenBLAS and MKL]({Plot})

            ## Transforms by length

            {tables.ByLength()}

            ## Other comparisons

            {tables.OtherComparisons()}

            ## Error against double precision

            {tables.Errors()}
            """;
    }

    /// <summary>Replaces the marked part of the page, and the plot. Says what it did.</summary>
    public static string Rewrite(string folder, Results results)
    {
        string path = Path.Combine(folder, Page);
        if (!File.Exists(path) || File.ReadAllText(path).Split([Begin, End], StringSplitOptions.None) is not
            [var before, _, var after])
        {
            return $"Nothing was rewritten: there is no {path} with its two marks.";
        }

        File.WriteAllText(path, $"{before}{Begin}\n\n{Figures(results)}\n\n{End}{after}");
        File.WriteAllText(Path.Combine(folder, Plot), SpeedPlot.Svg(results));
        return $"Rewrote {path} and its plot.";
    }

    /// <summary>A virtual machine often hides the model's name, but not its family.</summary>
    private static string Family()
    {
        if (!X86Base.IsSupported)
            return "";
        int signature = X86Base.CpuId(1, 0).Eax;
        return $" (family {(signature >> 8 & 0xF) + (signature >> 20 & 0xFF)})";
    }
}
