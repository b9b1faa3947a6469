using System.CommandLine;

namespace Conic.Cli.Commands;

/// <summary><c>conic compress</c>: templates in, a conic bank out.</summary>
internal sealed class CompressCommand : Subcommand
{
    private readonly Argument<string> _templates = new("TEMPLATES.npy")
    {
        Description = "Whitened templates, one to a row, at any scale: float32 or float64.",
    };

    private readonly SchemeFlags _scheme = new();
    private readonly WhiteningFlags _whitening = new(new NoiseFlags(", by which raw templates are whitened."));

    private readonly Option<double?> _keptShare = new("--kept-share")
    {
        Description = "Work inside the fewest singular vectors that keep this share of every template, such as 0.9999.",
        HelpName = "SHARE",
    };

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
        foreach (Option option in (Option[])[.. _scheme.Options, _storage, _keptShare, .. _whitening.Options, _output])
            Add(option);
    }

    protected override void Run(ParseResult arguments)
    {
        string path = ExistingFile(arguments.GetValue(_templates));
        using var templates = new TemplateFile(path);
        string output = ResultFile.DistinctFrom(
            arguments.GetRequiredValue(_output), path, _scheme.InputPath(arguments), _whitening.InputPath(arguments));
        if (output == "-")
            throw new UsageException("a bank is mapped into memory when it is used, so name a file with -o.");

        double? keptShare = arguments.GetValue(_keptShare);
        if (keptShare is not (null or (>= SingularBasis.LeastShare and <= SingularBasis.MostShare)))
            throw new UsageException(
                $"--kept-share must be from {SingularBasis.LeastShare} to {SingularBasis.MostShare}.");

        templates.Whitener = _whitening.Read(arguments, templates.Length);
        Scheme scheme = _scheme.For(arguments, templates, Terminal);
        var storage = arguments.GetValue(_storage) == "int16" ? TemplateStorage.Bits16 : TemplateStorage.Bits32;
        Terminal.WithProgress("Compressing", progress => Blame.On(path, () =>
            ConicBank.BuildFile(output, templates.Read, templates.Length, scheme, storage, progress, keptShare)));
        Terminal.Error.WriteLine(
            $"Summed {Wording.Count(scheme.TemplateCount, "template")} of length {templates.Length} "
            + $"into {Wording.Count(scheme.GroupCount, "conic template")}.");
    }
}
