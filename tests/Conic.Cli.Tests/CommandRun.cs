using System.Diagnostics;
using System.Text;

namespace Conic.Cli.Tests;

/// <summary>One run of a command, and all that it printed.</summary>
internal sealed record CommandRun(int Status, byte[] OutputBytes, string Error)
{
    public static string Conic => Path.Combine(AppContext.BaseDirectory, "Conic.Cli");

    public string Output => Encoding.UTF8.GetString(OutputBytes);

    /// <summary>Runs <c>conic</c> in this process.</summary>
    public static CommandRun Of(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int status = CommandLine.Run(arguments, new Terminal(output, error));
        return new CommandRun(status, output.ToArray(), error.ToString());
    }

    public static CommandRun OfProcess(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new CommandRun(process.ExitCode, Encoding.UTF8.GetBytes(output), error.Result);
    }

    public CommandRun AssertSucceeded()
    {
        Assert.True(Status == 0, Error);
        return this;
    }

    /// <summary>Asserts a failure that is told in one line, which holds each of the given phrases.</summary>
    public void AssertFailed(params string[] phrases)
    {
        Assert.NotEqual(0, Status);
        string line = Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.DoesNotContain("internal error", line);
        Assert.All(phrases, phrase => Assert.Contains(phrase, line));
    }
}
