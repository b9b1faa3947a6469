using BenchmarkDotNet.Running;
using Conic.Benchmarks;

Console.WriteLine(PerformancePage.Machine());
if (args is ["--c-api", string library])
    return CApiComparison.Run(library);
if (args is ["--search", .. string[] inputs])
    return SearchComparison.Run(inputs);
if (args is ["--flat-loop"])
{
    Console.WriteLine($"{FlatLoop.Speed():F0} template-seconds per second");
    return 0;
}

// A neighbour on a shared machine can outlast all the iterations of one workload, but seldom those of every round.
int rounds = 1;
if (args is ["--rounds", string count, .. string[] rest] && int.TryParse(count, out int asked) && asked > 0)
    (rounds, args) = (asked, rest);

var summaries = Enumerable.Range(0, rounds)
    .SelectMany(_ => BenchmarkSwitcher.FromTypes([typeof(Suite)]).Run(args, Timing.Config)).ToList();
var results = new Results(summaries.SelectMany(summary => summary.Reports), rounds);
if (results.Count > 0)
{
    Console.WriteLine(PerformancePage.Figures(results));
    File.WriteAllText(Path.Combine(summaries[0].ResultsDirectoryPath, "speed.svg"), SpeedPlot.Svg(results));
    Console.WriteLine(results.Count == Suite.Workloads.Count && results.Failures.Count == 0
        ? PerformancePage.Rewrite("docs", results)
        : "Only a whole run without failures rewrites the documentation.");
}

foreach (string failure in results.Failures)
    Console.Error.WriteLine(failure);
return results.Failures.Count > 0 || summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
