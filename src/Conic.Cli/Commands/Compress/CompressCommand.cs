using System.CommandLine;

namespace Conic.Cli;

/// <summary><c>conic compress</c>: templates in, a <c>.conic</c> bank out.</summary>
internal sealed class CompressCommand : Subcommand
{
    private static readonly InputRole Templates = new(
        "a .npy array of templates, with --scheme, or a template bank or waveforms, with --asd or --psd",
        FileKind.Array, FileKind.TemplateBank, FileKind.Waveforms, FileKind.SearchBank);

    private readonly InputArgument<string> _templates = new("TEMPLATES", Templates)
    {
        Description = "A .npy array of templates, one to a row, or a template bank.",
    };

    private readonly Option<string> _output = Flag.RequiredOutput("FILE", "The .conic file to write.");
    private readonly NoiseFlags _noise = new(". A search bank is made for it, and an array's rows are whitened by it.");
    private readonly ArrayCompression _arrays;
    private readonly SearchBankCompression _binaries;

    public CompressCommand(Terminal terminal)
        : base(
            terminal,
            "compress",
            "Sum templates in groups: a conic bank for 'evaluate' and 'detect', or a search bank for 'search'.",
            "conic compress templates.npy --scheme partition:16 -o bank.conic",
            "conic compress bank.csv --asd noise.txt --snr-threshold 5.5 --recovery 0.99 -o bank.conic")
    {
        (_arrays, _binaries) = (new(terminal, _noise), new(terminal, _noise));
        Declare([_templates, _output, .. _noise.Options, .. _arrays.Options, .. _binaries.Options]);
    }

    protected override void Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_templates);
        string output = ResultFile.DistinctFrom(arguments.GetRequiredValue(_output), Input.PathsOf(arguments));
        if (output == "-")
            throw new UsageException("a bank is mapped into memory when it is used, so name a file with -o.");

        ResultFile.RequireWritable(output);
        if (_arrays.IsAskedFor(arguments))
        {
            FileKind kind = FileKinds.Guess(path);
            if (kind != FileKind.Array && Templates.Kinds.Contains(kind))
                throw new UsageException($"{path} is {kind.Phrase()}, so leave out --scheme, and give --asd or --psd.");
            Refuse(arguments, _binaries.Options, "is for a search bank, and --scheme for a conic bank: leave one out");
            _arrays.Run(arguments, path, output);
        }
        else
        {
            if (FileKinds.IsArray(path) && !_binaries.TakesWaveforms(arguments))
                throw new UsageException("an array needs --scheme, such as clustered:16. See 'conic compress --help'.");
            Refuse(arguments, _arrays.Options, "is for an array of templates: give --scheme, or leave it out");
            _binaries.Run(arguments, path, output);
        }
    }

    private static void Refuse(ParseResult arguments, Option[] options, string reason)
    {
        if (Array.Find(options, option => arguments.GetResult(option) is { Implicit: false }) is { } stray)
            throw new UsageException($"{stray.Name} {reason}.");
    }
}
