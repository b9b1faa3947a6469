using System.ComponentModel;
using System.Diagnostics;

namespace Conic.Benchmarks;

/// <summary>What a whole process took, from its start to its exit.</summary>
internal readonly record struct ProcessCost(double Seconds, double PeakMebibytes)
{
    /// <summary>Runs a command pinned to the first <paramref name="cores"/> that this process may use.</summary>
    public static ProcessCost Of(int cores, params string[] command)
    {
        if (!OperatingSystem.IsLinux())
            throw new PlatformNotSupportedException("Pinning a process needs Linux and taskset.");

        long allowed = Process.GetCurrentProcess().ProcessorAffinity;
        string list = string.Join(',', Enumerable.Range(0, 64).Where(core => (allowed >> core & 1) != 0).Take(cores));
        long start = Stopwatch.GetTimestamp(), peak = 0;
        using Process process =
            Process.Start(new ProcessStartInfo("taskset", ["-c", list, .. command]) { RedirectStandardError = true })!;
        Task<string> messages = process.StandardError.ReadToEndAsync();
        while (!process.WaitForExit(milliseconds: 20))
            peak = Math.Max(peak, HighWaterMark(process));

        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return process.ExitCode == 0
            ? new(seconds, peak / (double)(1 << 20))
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {messages.Result}");
    }

    private static long HighWaterMark(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return 0; // It has just exited.
        }
    }
}
