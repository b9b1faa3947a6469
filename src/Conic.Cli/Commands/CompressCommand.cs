using System.CommandLine;
using Conic.Formats.Npy;

namespace Conic.Cli.Commands;

/// <summary><c>conic compress</c>: templates in, a <c>.conic</c> bank out.</summary>
internal sealed class CompressCommand : Subcommand
{
    private readonly Argument<string> _templates = new("TEMPLATES")
    {
        Description =
            "A .npy array of templates, one to a row, with --scheme. Or a bank of binaries, with --asd or --psd.",
    };

    private readonly NoiseFlags _noise = new(
        ". Binaries are grouped for it, and the rows of an array are whitened by it.");
    private readonly ArrayCompression _arrays;
    private readonly SearchBankCompression _binaries;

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
            "Sum templates in groups, to make a bank for 'evaluate' and 'detect', or for 'search'.",
            "conic compress templates.npy --scheme partition:16 -o bank.conic",
            "conic compress bank.csv --asd noise.txt --snr-threshold 5.5 --recovery 0.99 -o bank.conic")
    {
        (_arrays, _binaries) = (new(terminal, _noise), new(terminal, _noise));
        Add(_templates);
        foreach (Option option in (Option[])[_output, .. _noise.Options, .. _arrays.Options, .. _binaries.Options])
            Add(option);
    }

    protected override void Run(ParseResult arguments)
    {
        string path = ExistingFile(arguments.GetValue(_templates));
        string output = ResultFile.DistinctFrom(arguments.GetRequiredValue(_output), path, _noise.Path(arguments));
        if (output == "-")
            throw new UsageException("a bank is mapped into memory when it is used, so name a file with -o.");

        if (_arrays.IsAskedFor(arguments))
        {
            Refuse(arguments, _binaries.Options, "is for a bank of binaries, and --scheme for an array of templates");
            _arrays.Run(arguments, path, output);
        }
        else
        {
            if (FileStart.Is(path, NpyHeader.Magic) && !_binaries.TakesWaveforms(arguments))
                throw new UsageException(
                    "an array needs --scheme, such as clustered:16. See 'conic compress --help'.");
            Refuse(arguments, _arrays.Options, "is for an array of templates, and needs --scheme");
            _binaries.Run(arguments, path, output);
        }
    }

    private static void Refuse(ParseResult arguments, Option[] options, string reason)
    {
        if (Array.Find(options, option => arguments.GetResult(option) is { Implicit: false }) is { } stray)
            throw new UsageException($"{stray.Name} {reason}.");
    }
}
