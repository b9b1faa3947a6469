using System.CommandLine;
using System.CommandLine.Parsing;

namespace Conic.Cli;

/// <summary>A file that a command line names for reading, and the advice for when it will not do.</summary>
/// <param name="Path">The file.</param>
/// <param name="Name">The argument or the option that names it.</param>
/// <param name="Role">What is wanted there.</param>
internal sealed record Input(string Path, string Name, InputRole Role)
{
    private string Advice => $"{Name} takes {Role.Wanted}.";

    public static Input[] AllOf(ParseResult arguments) => [.. arguments.CommandResult.Children.SelectMany(Of)];

    /// <summary>The paths of a command's inputs, none of which an output may replace.</summary>
    public static string[] PathsOf(ParseResult arguments) => Array.ConvertAll(AllOf(arguments), input => input.Path);

    public void RequireFile()
    {
        if (Path.Length == 0)
            throw new UsageException($"the file's name is empty. {Advice}");
        if (Directory.Exists(Path))
            throw new IOException($"{Path}: this is a folder, not a file. {Advice}");
        if (!File.Exists(Path))
            throw new IOException($"{Path}: no such file; check the path given for {Name}.");
    }

    public bool IsBlamedBy(InvalidDataException error) =>
        error.Message.StartsWith($"{Path}: ", StringComparison.Ordinal);

    /// <summary>Rewords a reader's complaint, which misses the point if the file is of another kind.</summary>
    public string Explain(InvalidDataException error, Input[] inputs)
    {
        FileKind kind = FileKinds.Guess(Path);
        Input[] uses = Array.FindAll(inputs, input => input.Path == Path);
        if (Array.Find(uses, use => !use.Role.Kinds.Contains(kind)) is not { } misfit)
            return error.Message;
        if (kind == FileKind.Unknown)
            return $"{error.Message} {misfit.Advice}";

        Input? swapped = Array.Find(inputs, other =>
            other.Role.Kinds.Contains(kind) && misfit.Role.Kinds.Contains(FileKinds.Guess(other.Path)));
        return $"{Path}: this is {kind.Phrase()}, but {misfit.Advice} "
            + (swapped is null || swapped.Path == Path ? kind.Use() : $"Swap it with {swapped.Path}.");
    }

    private static IEnumerable<Input> Of(SymbolResult result) =>
        ((result as OptionResult)?.Option ?? (Symbol?)(result as ArgumentResult)?.Argument) switch
        {
            IInputSymbol input and Symbol symbol =>
                result.Tokens.Select(token => new Input(token.Value, symbol.Name, input.Role)),
            _ => [],
        };
}
