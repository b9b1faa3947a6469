using BenchmarkDotNet.Attributes;

namespace Conic.Benchmarks;

/// <summary>Every workload whose library is installed, each next to its peers, so that they meet one machine.</summary>
public class Suite
{
    private Trial _trial = null!;

    public static IReadOnlyList<Workload> Workloads { get; } =
    [
        .. ProductWorkloads.All(),
        .. ReductionWorkloads.All(),
        .. FourierWorkloads.All(),
        .. DetectorWorkloads.All(),
    ];

    [ParamsSource(nameof(Workloads))]
    public Workload Workload { get; set; } = null!;

    [GlobalSetup]
    public void Prepare() => _trial = Workload.Prepare();

    [GlobalCleanup]
    public void Finish() => Workload.Finish(_trial);

    [Benchmark]
    public void Run() => _trial.Call();
}
