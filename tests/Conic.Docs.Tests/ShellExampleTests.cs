using System.Diagnostics;

namespace Conic.Docs.Tests;

/// <summary>Runs a page's shell blocks that call <c>conic</c>, in order, in one folder.</summary>
public sealed class ShellExampleTests
{
    /// <summary>
    /// Nothing is downloaded or submitted: the folder has the files already. Long studies are made small.
    /// </summary>
    private const string Prelude = """
        set -euo pipefail
        curl() { test -s "$3"; }
        conic() {
            case "$*" in
                submit*--dry-run*) ;;
                submit*) set -- "$@" --dry-run ;;
                'study paper'* | 'study sinusoid'*) set -- "$@" --trials 1000 ;;
                'study search'*) set -- "$@" --signals 20 --seconds 64 ;;
            esac
            "$CONIC" "$@"
        }

        """;

    /// <summary>The installing page calls the installed tool, as CI's own step does.</summary>
    public static TheoryData<string> Pages =>
        [.. Page.Names.Where(page => page != "docs/install.md" && Examples(page).Length > 0)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task APagesCommandsSucceed(string page)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs bash.");
        string[] examples = Examples(page);
        Assert.SkipWhen(
            examples.Any(example => example.Contains("--fft fftw")) && !await HasFftw(), "Needs FFTW.");
        using var folder = new ReadersFolder(examples);

        (int status, string output) = await Bash(string.Join('\n', examples), folder.FullName);

        Assert.True(status == 0, output);
    }

    private static string[] Examples(string page) =>
        [.. new Page(page).Blocks("sh").Where(block => $"\n{block}".Contains("\nconic "))];

    private static async Task<bool> HasFftw() =>
        (await Bash("conic info | grep -i '^fftw' | grep -v 'not found'", ".")).Status == 0;

    private static async Task<(int Status, string Output)> Bash(string script, string folder)
    {
        var start = new ProcessStartInfo("bash", ["-c", $"exec 2>&1\n{Prelude}set -x\n{script}"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            Environment = { ["CONIC"] = Path.Combine(AppContext.BaseDirectory, "Conic.Cli") },
        };
        using Process bash = Process.Start(start);
        string output = await bash.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await bash.WaitForExitAsync(TestContext.Current.CancellationToken);
        return (bash.ExitCode, output);
    }
}
