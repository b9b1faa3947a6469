using System.CommandLine;
using System.CommandLine.Parsing;

namespace Conic.Cli;

/// <summary>Words a mistake in a command line for a user at a shell.</summary>
internal static class Misuse
{
    /// <summary>The first mistake and where to find help, or null if there is none.</summary>
    public static string? Describe(ParseResult parsed)
    {
        string? stray = UnknownOption(parsed) ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null);
        if (parsed.Action is HelpWithExamples || (stray is null && parsed.Errors.Count == 0))
            return null;

        string command = FullName(parsed.CommandResult);
        string cause = stray is null
            ? WithoutJargon(parsed.Errors[0].Message)
            : $"'{stray}' is not a command, option or argument that {command} takes";
        return $"{cause}. See '{command} --help'.";
    }

    private static string FullName(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{FullName(parent)} {command.Command.Name}" : "conic";

    /// <summary>The parser takes an unknown option for a file's name. Only after "--" is that meant.</summary>
    private static string? UnknownOption(ParseResult parsed) =>
        parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash)
            ? null
            : parsed.CommandResult.Children.OfType<ArgumentResult>()
                .SelectMany(argument => argument.Tokens)
                .FirstOrDefault(token => token.Value is ['-', _, ..])?.Value;

    private static string WithoutJargon(string message) => message
        .ReplaceLineEndings("")
        .Replace('\t', ' ')
        .Replace("expected type 'System.Int32'", "a whole number", StringComparison.Ordinal)
        .Replace("expected type 'System.Double'", "a number", StringComparison.Ordinal)
        .TrimEnd('.');
}
