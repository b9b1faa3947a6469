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
        using var folder = new ReadersFolder(examples);
        if (examples.Any(example => example.Contains("--fft fftw")))
            Assert.SkipWhen((await Succeed("conic info", folder)).Contains("FFTW was not found"), "Needs FFTW.");

        await Succeed(string.Join('\n', examples), folder);
    }

    private static string[] Examples(string page) =>
        [.. new Page(page).Blocks("sh").Where(block => $"\n{block}".Contains("\nconic "))];

    /// <summary>Returns what a script printed. The test fails if any of its commands does.</summary>
    private static async Task<string> Succeed(string script, ReadersFolder folder)
    {
        var start = new ProcessStartInfo("bash", ["-c", $"exec 2>&1\n{Prelude}set -x\n{script}"])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            Environment = { ["CONIC"] = Path.Combine(AppContext.BaseDirectory, "Conic.Cli") },
        };
        using Process bash = Process.Start(start);
        string output = await bash.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await bash.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(bash.ExitCode == 0, output);
        return output;
    }
}
