using BenchmarkDotNet.Reports;

namespace Conic.Benchmarks;

/// <summary>What a run measured. Whatever did not run is null, as is every figure that needs it.</summary>
internal sealed class Results
{
    private readonly Dictionary<(string Work, string Method), (double Nanoseconds, double? Error)> _measured = [];

    public Results(IEnumerable<BenchmarkReport> reports, int rounds)
    {
        Rounds = rounds;
        foreach (var report in reports)
        {
            var workload = (Workload)report.BenchmarkCase.Parameters[nameof(Suite.Workload)];
            long? bytes = workload.AllocatedBytes;
            if (report is not { Success: true, ResultStatistics: { } statistics } || bytes is null)
            {
                Failures.Add($"{workload} failed.");
                continue;
            }

            // Other work on the machine can only add to a time.
            double fastest = Math.Min(statistics.Min, Nanoseconds(workload.Work, workload.Method) ?? double.MaxValue);
            _measured[(workload.Work, workload.Method)] = (fastest, workload.Error);
            if (bytes > 0)
                Failures.Add($"{workload} allocated {bytes} B.");
        }
    }

    public List<string> Failures { get; } = [];

    public int Rounds { get; }

    public int Count => _measured.Count;

    public double? Nanoseconds(string work, string method) =>
        _measured.TryGetValue((work, method), out var result) ? result.Nanoseconds : null;

    /// <summary>How many times faster a method is than the fastest of its peers, all of which must have run.</summary>
    public double? Speedup(string work, string method, params string[] peers) =>
        peers.All(peer => Nanoseconds(work, peer) is not null)
            ? peers.Min(peer => Nanoseconds(work, peer)) / Nanoseconds(work, method)
            : null;

    /// <summary>The geometric mean of Conic's speedups on several pieces of work.</summary>
    public double? MeanSpeedup(IEnumerable<string> works, string peer)
    {
        var speedups = works.Select(work => Speedup(work, Methods.Conic, peer)).ToList();
        return speedups.Contains(null) ? null : Math.Exp(speedups.Average(speedup => Math.Log(speedup!.Value)));
    }

    /// <summary>The largest error of a method, on all work whose name starts so.</summary>
    public double? WorstError(string work, string method) => _measured
        .Where(pair => pair.Key.Method == method && pair.Key.Work.StartsWith(work, StringComparison.Ordinal))
        .Max(pair => pair.Value.Error);
}
