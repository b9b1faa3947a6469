using System.CommandLine;
using Conic.Cli.Clusters;

namespace Conic.Cli;

/// <summary><c>--threads</c>.</summary>
internal sealed class ThreadsFlag : Option<int?>
{
    public ThreadsFlag()
        : base("--threads")
    {
        Description = "How many threads to use. The result does not depend on it. "
            + "[default: all processors, or a Slurm job's share]";
        HelpName = "N";
    }

    /// <summary>The number that was asked for, if any.</summary>
    public int? Given(ParseResult arguments) =>
        arguments.GetValue(this) is { } count ? (int)Flag.InRange(this, count, 1, EvaluatorOptions.MaxThreads) : null;

    public int Read(ParseResult arguments) => Given(arguments)
        ?? Math.Min(Slurm.AllocatedProcessors ?? EvaluatorOptions.MaxThreads, Environment.ProcessorCount);
}
