using System.CommandLine;
using Conic.Search;
using Fact = (string Name, object Value);

namespace Conic.Cli;

/// <summary><c>conic info</c>: what this machine offers, or what a file holds.</summary>
internal sealed class InfoCommand : Subcommand
{
    private static readonly InputRole AnyFile = new(
        "a .conic or .npy file, strain, a template bank, a noise curve, triggers or a shard",
        [.. Enum.GetValues<FileKind>().Where(kind => kind != FileKind.Unknown)]);

    private readonly InputArgument<string?> _file = new("FILE", AnyFile)
    {
        Description = $"The file: {AnyFile.Wanted}. Its content tells which.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly StrainFlags _strain = new();

    public InfoCommand(Terminal terminal)
        : base(
            terminal,
            "info",
            "Show the instruction set and the back ends, or check a file and show what it holds.",
            "conic info",
            "conic info bank.conic",
            "conic info frames.gwf --channel H1:LDAS-STRAIN") => Declare([_file, .. _strain.Options]);

    protected override void Run(ParseResult arguments)
    {
        Fact[] facts = arguments.GetValue(_file) is { } path ? OfFile(path, arguments)
            : _strain.AreGiven(arguments) ? throw new UsageException("these options describe strain, so name its file.")
            : MachineFacts.All();
        int width = facts.Max(fact => fact.Name.Length) + 2;
        foreach ((string name, object value) in facts)
            Terminal.Output.WriteLine($"{name}:".PadRight(width) + value);
    }

    private Fact[] OfFile(string path, ParseResult arguments)
    {
        using FileStream file = File.OpenRead(path);
        if (!file.CanSeek)
            throw new IOException($"{path}: a pipe cannot be checked; save it to a file.");
        if (file.Length == 0)
            throw Blame.Fault(path, "the file is empty.");

        FileKind kind = FileKinds.Of(path);
        if (kind == FileKind.Strain || (kind is FileKind.Array or FileKind.Unknown && _strain.AreGiven(arguments)))
        {
            using StrainSource strain = _strain.Open(arguments, [path]);
            return [("kind", FileKind.Strain.Noun()), .. FileFacts.OfStrain(strain)];
        }

        Fact[] facts = FileFacts.Of(path, kind);
        return [("kind", kind.Noun()), .. facts];
    }
}
