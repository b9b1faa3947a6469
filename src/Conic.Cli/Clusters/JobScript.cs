using System.Text;

namespace Conic.Cli.Clusters;

/// <summary>A batch script: Slurm's settings, and one command. A setting without a value is left out.</summary>
internal sealed record JobScript(string Path, (string Name, string? Value)[] Settings, string Command)
{
    /// <summary>The settings as arguments of <c>sbatch</c>.</summary>
    public IEnumerable<string> Options => Settings
        .Where(setting => setting.Value is not null)
        .Select(setting => $"--{setting.Name}={setting.Value}");

    public void Write()
    {
        string[] lines = ["#!/bin/sh", .. Options.Select(Directive), $"exec {Command}", ""];
        using var file = AtomicFile.Create(Path);
        file.Stream.Write(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        file.Commit();
    }

    // sbatch reads these lines itself. It expands nothing, but splits at spaces and stops at '#'.
    private static string Directive(string option)
    {
        string[] parts = Shell.OneLine(option).Split('=', 2);
        return Shell.Quote(parts[1]) == parts[1]
            ? $"#SBATCH {option}"
            : $"#SBATCH {parts[0]}=\"{parts[1].Replace(@"\", @"\\").Replace("\"", "\\\"")}\"";
    }
}
