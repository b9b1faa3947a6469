namespace Conic.Cli;

/// <summary>Progress for a log: nothing for short work, and at most one line for each tenth of long work.</summary>
internal sealed class ProgressLines(string label, TextWriter log, TimeProvider clock) : IProgress<double>
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private long _lastTime = clock.GetTimestamp();
    private int _lastTenth = -1;

    public void Report(double value)
    {
        lock (_gate)
        {
            int tenth = (int)(10 * value);
            if (tenth <= _lastTenth || clock.GetElapsedTime(_lastTime) < ShortestPause)
                return;

            (_lastTenth, _lastTime) = (tenth, clock.GetTimestamp());
            log.WriteLine($"{label}: {(int)(100 * value)}%");
        }
    }
}
