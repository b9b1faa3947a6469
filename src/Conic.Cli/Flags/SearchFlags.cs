using System.CommandLine;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary>The arguments that say what to search and how.</summary>
internal sealed class SearchFlags
{
    private static readonly InputRole AnyBank = new(
        "a template bank (CSV, PyCBC HDF5 or LIGO_LW XML), waveforms, or a search bank from 'conic compress'",
        FileKind.TemplateBank, FileKind.Waveforms, FileKind.Array, FileKind.SearchBank);

    private readonly CompressionFlags _compression = new();
    private readonly StrainFlags _strain = new();
    private readonly GateFlags _gates = new();
    private readonly FftFlags _fft = new();

    public Argument<string[]> StrainPaths { get; } = new InputArgument<string[]>("STRAIN", InputRole.Strain)
    {
        Description = "One or more files of one detector's strain: GWOSC or gwpy HDF5, GWF, text or .npy.",
        Arity = ArgumentArity.OneOrMore,
    };

    public Option<string> Bank { get; } = new InputOption<string>("--bank", AnyBank)
    {
        Description = "A template bank as CSV (mass1,mass2[,spin1z,spin2z]), PyCBC HDF5 or LIGO_LW XML; waveforms; or "
            + "a search bank from 'conic compress', whose settings are then the defaults.",
        Required = true,
    };

    public NoiseFlags Noise { get; } = new(". [default: estimated from the strain]");

    public ThreadsFlag Threads => _compression.Threads;

    public Option[] Options =>
        [Bank, .. _compression.Options, .. Noise.Options, .. _strain.Options, .. _gates.Options, .. _fft.Options];

    /// <summary>Every file that the search reads, none of which an output may replace.</summary>
    public string?[] InputPaths(ParseResult arguments) => [.. Input.PathsOf(arguments), _fft.WisdomPath(arguments)];

    /// <summary>Reads the inputs, cheapest fault first, and compresses the bank unless it serves as it is.</summary>
    public SearchJob Open(ParseResult arguments, Terminal terminal)
    {
        SearchOptions options = _gates.Apply(arguments, _fft.Read(arguments));
        string[] paths = arguments.GetRequiredValue(StrainPaths);
        StrainSource strain = _strain.Open(arguments, paths);
        try
        {
            BankInput bank = _compression.ReadBank(arguments, arguments.GetRequiredValue(Bank));
            if (StrainCheck.FindFault(strain, options) is { } tooLittle)
                throw Blame.Fault(paths[0], tooLittle);

            string? noisePath = Noise.Path(arguments);
            NoiseCurve noise = Noise.Read(arguments) ?? Blame.On(paths[0], () => NoiseCurve.Estimate(strain));
            double ceiling = WhiteningFilter.HighestFrequency(strain.SampleRate);
            CompressionOptions settings = bank.OptionsBelow(ceiling);
            var record = new SearchRecord
            {
                Detector = strain.Detector is "" ? null : strain.Detector,
                Bank = bank.ServingBelow(ceiling) ?? bank.Compress(settings, noise, noisePath ?? paths[0], terminal),
                Noise = noise,
                Settings = settings,
                SampleRate = strain.SampleRate,
                StrainPaths = paths,
                Channel = _strain.Channel(arguments),
                BankPath = bank.Path,
                NoisePath = noisePath,
                TemplateHashes = bank.Hashes,
            };
            return new SearchJob(strain, record, options, terminal);
        }
        catch
        {
            strain.Dispose();
            throw;
        }
    }
}
