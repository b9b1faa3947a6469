using System.CommandLine;

namespace Conic.Cli.Tests;

/// <summary>The commands as they are declared.</summary>
internal static class CommandTree
{
    /// <summary>Every command that does work, with a name such as "study paper".</summary>
    public static (string Name, Command Command)[] Leaves { get; } =
        [.. CommandLine.Root(new Terminal(Stream.Null, TextWriter.Null), "--help").Subcommands.SelectMany(LeavesOf)];

    public static string TypeOf(Option flag)
    {
        Type type = Nullable.GetUnderlyingType(flag.ValueType) ?? flag.ValueType.GetElementType() ?? flag.ValueType;
        return type == typeof(int) ? "integer" : type == typeof(double) ? "number" : flag.HelpName;
    }

    private static IEnumerable<(string Name, Command Command)> LeavesOf(Command command) =>
        command.Subcommands is []
            ? [(command.Name, command)]
            : command.Subcommands.Select(inner => ($"{command.Name} {inner.Name}", inner));
}
