using System.CommandLine;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary>The arguments that say what to search and how.</summary>
internal sealed class SearchFlags
{
    private readonly Argument<string[]> _strainPaths = new("STRAIN")
    {
        Description = "One or more files of one detector: GWOSC or gwpy HDF5, GWF, text or .npy.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _bank = new("--bank")
    {
        Description = "Templates as CSV (mass1,mass2[,spin1z,spin2z]), PyCBC HDF5 or LIGO_LW XML; waveforms; or a "
            + ".conic file from 'conic compress', whose settings are then the defaults.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly CompressionFlags _compression = new();
    private readonly NoiseFlags _noise = new(". [default: estimated from the strain]");
    private readonly StrainFlags _strain = new();
    private readonly GateFlags _gates = new();
    private readonly FftFlags _fft = new();

    public void AddTo(Command command)
    {
        command.Add(_strainPaths);
        Option[] options =
            [_bank, .. _compression.Options, .. _noise.Options, .. _strain.Options, .. _gates.Options, .. _fft.Options];
        Array.ForEach(options, command.Add);
    }

    /// <summary>Every file that the search reads, none of which an output may replace.</summary>
    public string?[] InputPaths(ParseResult arguments) =>
        [.. StrainPaths(arguments), BankPath(arguments), _noise.Path(arguments), _fft.Read(arguments).FftwWisdom];

    /// <summary>Reads the inputs, cheapest fault first, and groups the bank if it is not grouped already.</summary>
    public SearchJob Open(ParseResult arguments, Terminal terminal)
    {
        SearchOptions options = _gates.Apply(arguments, _fft.Read(arguments));
        string[] paths = StrainPaths(arguments);
        StrainSource strain = _strain.Open(arguments, paths);
        try
        {
            var input = new BankInput(BankPath(arguments), _compression, arguments);
            input.Waveforms();
            if (StrainSearch.FindFault(strain, options) is { } tooLittle)
                throw Blame.Fault(paths[0], tooLittle);

            string? noisePath = _noise.Path(arguments);
            NoiseCurve noise = _noise.Read(arguments) ?? Blame.On(paths[0], () => NoiseCurve.Estimate(strain));
            double top = WhiteningFilter.HighestFrequency(strain.SampleRate);
            var record = new SearchRecord
            {
                Detector = strain.Detector is "" ? null : strain.Detector,
                Bank = input.Serving ?? input.Compress(terminal, noise, noisePath ?? paths[0], top),
                Noise = noise,
                Settings = input.Options with { HighFrequency = top },
                SampleRate = strain.SampleRate,
                StrainPaths = paths,
                Channel = _strain.Channel(arguments),
                BankPath = input.Path,
                NoisePath = noisePath,
                TemplateHashes = input.Hashes,
            };
            return new SearchJob(strain, record, options, terminal);
        }
        catch
        {
            strain.Dispose();
            throw;
        }
    }

    private string[] StrainPaths(ParseResult arguments) =>
        Array.ConvertAll(arguments.GetRequiredValue(_strainPaths), Subcommand.ExistingFile);

    private string BankPath(ParseResult arguments) => Subcommand.ExistingFile(arguments.GetValue(_bank));
}
