using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Conic.Kernels;
using Perfolizer.Horology;

// The memory diagnoser counts the bytes of every thread, and the runtime's array pools allocate on the finalizer thread
// after each collection. This undocumented switch holds that thread during the count; without it, a loop that allocates
// nothing is charged a few kilobytes.
const string HoldFinalizers = "BENCHMARKDOTNET_UNITTEST_BLOCK_FINALIZER_FOR_MEMORYDIAGNOSER";
Environment.SetEnvironmentVariable(HoldFinalizers, HoldFinalizers + "_ACTIVE");

// In process, so that a kernel and its peer meet the same machine within seconds of each other.
var job = Job.Default
    .WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(150))
    .WithWarmupCount(3)
    .WithIterationCount(8);
var config = DefaultConfig.Instance
    .AddJob(job)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));

Console.WriteLine($"Kernels: {Isa.Name}");
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config).ToList();

var failures = summaries
    .SelectMany(summary => summary.Reports)
    .Where(report => !report.Success || report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) > 0)
    .ToList();
foreach (var report in failures)
    Console.Error.WriteLine($"{report.BenchmarkCase.DisplayInfo}: {(report.Success ? "allocated memory" : "failed")}.");
return failures.Count > 0 || summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
