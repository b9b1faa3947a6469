using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Conic.Cli;

/// <summary>Words a mistake in a command line for a user at a shell.</summary>
internal static class Misuse
{
    /// <summary>The first mistake and where to find help, or null if there is none.</summary>
    public static string? Describe(ParseResult parsed)
    {
        if (parsed.Action is HelpWithExamples)
            return null;

        CommandResult command = parsed.CommandResult;
        string? cause = FirstStray(parsed) is { } stray
            ? DescribeStray(stray, command)
            : command.Children.OfType<OptionResult>().Select(FindBadNumber).FirstOrDefault(fault => fault is not null)
                ?? (parsed.Errors is [var first, ..] ? DescribeError(first) : null);
        return cause is null ? null : $"{cause} See '{FullName(command)} --help'.";
    }

    private static string FullName(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{FullName(parent)} {command.Command.Name}" : "conic";

    /// <summary>The parser takes an unknown option for a file's name. Only after "--" is that meant.</summary>
    private static string? FirstStray(ParseResult parsed) =>
        parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Intersect(parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens))
            .FirstOrDefault(token => token.Value is ['-', _, ..])?.Value
        ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null);

    private static string DescribeStray(string stray, CommandResult result)
    {
        Command command = result.Command;
        (string cause, IEnumerable<Symbol> known) = stray switch
        {
            ['-', _, ..] => ("is not an option of", command.Options),
            _ when command.Subcommands.Count > 0 => ("is not a command of", command.Subcommands),
            _ when command.Arguments.Count == 0 && command.Options.Any(option => option.Required) =>
                ("needs the name of an option before it, in", []),
            _ => ("is one argument too many for", Enumerable.Empty<Symbol>()),
        };
        string? meant = Spelling.Nearest(stray.Split('=')[0], known.Select(symbol => symbol.Name));
        return $"'{stray}' {cause} {FullName(result)}{(meant is null ? "." : $"; did you mean {meant}?")}";
    }

    /// <summary>This is stricter than the parser, which would read the decimal comma of "5,5" as in 55.</summary>
    private static string? FindBadNumber(OptionResult flag)
    {
        Type type = flag.Option.ValueType;
        type = Nullable.GetUnderlyingType(type) ?? type.GetElementType() ?? type;
        foreach (Token token in flag.Tokens)
        {
            string text = token.Value;
            if (type == typeof(int) && !int.TryParse(text, out _))
                return $"{flag.Option.Name} is '{text}', but must be a whole number in plain digits, below 2^31.";
            if (type == typeof(double) && !double.TryParse(text, NumberStyles.Float, null, out _))
                return $"{flag.Option.Name} is '{text}', but must be a number, written like 0.5 or 1e-4.";
        }

        return null;
    }

    private static string DescribeError(ParseError error) => error.SymbolResult switch
    {
        OptionResult { IdentifierTokenCount: 0, Option: var flag } => Missing($"{flag.Name} {flag.HelpName}", flag),
        OptionResult { IdentifierTokenCount: > 1, Option: var flag } => $"{flag.Name} is repeated; give it once.",
        OptionResult { Tokens: [], Option: var flag } => $"{flag.Name} needs a value: {flag.HelpName}.",
        ArgumentResult { Tokens: [], Argument: var argument } => Missing(argument.Name, argument),
        _ => Wording.MidSentence(error.Message),
    };

    private static string Missing(string name, Symbol symbol) =>
        $"{name} is missing. Give {Wording.MidSentence(symbol.Description!)}";
}
