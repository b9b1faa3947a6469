using System.CommandLine;
using System.Runtime.InteropServices;

namespace Conic.Cli.Commands;

/// <summary><c>conic info</c>: what this machine offers.</summary>
internal sealed class InfoCommand(Terminal terminal)
    : Subcommand(terminal, "info", "Show what Conic runs on.", "conic info")
{
    protected override void Run(ParseResult arguments) =>
        Terminal.Output.WriteLine($"runtime: {RuntimeInformation.FrameworkDescription}");
}
