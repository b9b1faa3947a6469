using System.Runtime.ExceptionServices;

namespace Conic.Studies;

/// <summary>A seeded Monte Carlo run, whose results do not depend on the number of threads.</summary>
/// <remarks>Each block of trials has its own random stream, and writes its results by trial number.</remarks>
internal sealed record Trials(int Count, int Seed = 1, int Threads = 1, IProgress<double>? Progress = null)
{
    /// <summary>The most trials in a block.</summary>
    public const int BlockSize = 240;

    /// <summary>The same trials, as the part of a longer run that lies between two shares of its progress.</summary>
    public Trials Between(double from, double to) =>
        this with { Progress = Progress is null ? null : new PartOfProgress(Progress, from, to) };

    /// <summary>The same trials, as one of several equal parts of a longer run.</summary>
    public Trials Part(int index, int parts) => Between((double)index / parts, (index + 1.0) / parts);

    /// <summary>Runs every block.</summary>
    /// <param name="startWorker">Called once on each thread. It makes scratch, and returns what runs a block.</param>
    /// <param name="stream">Runs that differ in this number are independent.</param>
    public void Run(Func<Action<TrialBlock>> startWorker, int stream = 0)
    {
        int blocks = (Count + BlockSize - 1) / BlockSize, taken = 0, done = 0;
        ExceptionDispatchInfo? failure = null;
        Parallel.For(0, Math.Min(Threads, blocks), _ =>
        {
            try
            {
                Action<TrialBlock> run = startWorker();
                for (int block; failure is null && (block = Interlocked.Increment(ref taken) - 1) < blocks;)
                {
                    int first = block * BlockSize;
                    run(new(first, Math.Min(BlockSize, Count - first), new(Seed, ((long)stream << 32) + block)));
                    double share = (double)Interlocked.Increment(ref done) / blocks;
                    Progress?.Report(share);
                }
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        });
        failure?.Throw();
    }

    private sealed class PartOfProgress(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(double.Lerp(from, to, value));
    }
}
