using System.CommandLine;
using Conic.Formats.Npy;

namespace Conic.Cli.Commands;

/// <summary><c>conic compress</c>: templates in, a conic bank out.</summary>
internal sealed class CompressCommand : Subcommand
{
    private readonly Argument<string> _templates = new("TEMPLATES.npy")
    {
        Description = "Whitened templates, one to a row, at any scale: float32 or float64.",
    };

    private readonly SchemeFlags _scheme = new();

    private readonly Option<string> _storage = new Option<string>("--storage")
    {
        Description = "How to store the conic templates. int16 is faster for a few segments at a time.",
        DefaultValueFactory = _ => "float32",
    }.AcceptOnlyFromAmong("float32", "int16");

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Where to write the bank, as a .conic file.",
        HelpName = "FILE",
        Required = true,
    };

    public CompressCommand(Terminal terminal)
        : base(
            terminal,
            "compress",
            "Scale templates to unit norm and sum them in groups, to make a conic bank.",
            "conic compress templates.npy --scheme partition:16 -o bank.conic")
    {
        Add(_templates);
        foreach (Option option in _scheme.Options)
            Add(option);
        Add(_storage);
        Add(_output);
    }

    protected override void Run(ParseResult arguments)
    {
        string path = ExistingFile(arguments.GetValue(_templates));
        using NpyReader templates = NpyReader.Open(path);
        if (templates.RowCount is < 1 or > ConicBank.MaxTemplateCount)
        {
            throw new InvalidDataException(
                $"{path}: there are {templates.RowCount} templates; a bank holds 1 to {ConicBank.MaxTemplateCount}.");
        }

        string output = ResultFile.DistinctFrom(arguments.GetRequiredValue(_output), path, _scheme.InputPath(arguments));
        if (output == "-")
            throw new UsageException("a bank is mapped into memory when it is used, so name a file with -o.");

        Scheme scheme = _scheme.For(arguments, path, (int)templates.RowCount, Terminal);
        var storage = arguments.GetValue(_storage) == "int16" ? TemplateStorage.Bits16 : TemplateStorage.Bits32;
        Terminal.WithProgress("Compressing", progress => Blame.On(path, () => ConicBank.BuildFile(
            output, (_, samples) => templates.Read(samples), templates.RowLength, scheme, storage, progress)));
        Terminal.Error.WriteLine(
            $"Summed {Wording.Count(scheme.TemplateCount, "template")} of length {templates.RowLength} "
            + $"into {Wording.Count(scheme.GroupCount, "conic template")}.");
    }
}
