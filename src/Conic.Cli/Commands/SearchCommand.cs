using System.CommandLine;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary><c>conic search</c>: triggers in a detector's strain, over time and phase.</summary>
internal sealed class SearchCommand : Subcommand
{
    private readonly Argument<string> _strain = new("STRAIN") { Description = "A GWOSC HDF5 file." };

    private readonly Option<string> _bank = new("--bank")
    {
        Description = "A CSV table with the columns mass1,mass2[,spin1z,spin2z].",
        HelpName = "FILE",
        Required = true,
    };

    private readonly SearchFlags _flags = new();
    private readonly Option<string?> _output = OutputOption("the triggers, as CSV");

    public SearchCommand(Terminal terminal)
        : base(
            terminal,
            "search",
            "Search strain for compact binaries, over time and phase.",
            "conic search H-H1_LOSC_4_V2-1135136334-32.hdf5 --bank bank.csv -o triggers.csv",
            "conic search strain.hdf5 --bank bank.csv --asd noise.txt --snr-threshold 6.5 --method flat")
    {
        Add(_strain);
        Add(_bank);
        _flags.AddTo(this);
        Add(_output);
    }

    protected override void Run(ParseResult arguments)
    {
        CompressionOptions options = _flags.Compression(arguments);
        SearchOptions searchOptions = _flags.Search(arguments);
        string strainPath = ExistingFile(arguments.GetValue(_strain));
        string bankPath = ExistingFile(arguments.GetValue(_bank));
        string? noisePath = _flags.NoisePath(arguments);
        using var result = ResultFile.Open(
            Terminal, arguments.GetValue(_output), strainPath, bankPath, noisePath, searchOptions.FftwWisdomPath);

        using StrainSource strain = StrainFile.Open(strainPath);
        Template[] templates = BankFile.Read(bankPath);
        if (SearchBank.FindFault(templates, options.LowFrequency) is { } fault)
            throw Blame.Fault(bankPath, fault);
        if (StrainSearch.FindFault(strain) is { } tooLittle)
            throw Blame.Fault(strainPath, tooLittle);

        NoiseCurve noise = _flags.ReadNoise(arguments) ?? Blame.On(strainPath, () => NoiseCurve.Estimate(strain));
        options = options with { HighFrequency = WhiteningFilter.HighestFrequency(strain.SampleRate) };
        SearchBank bank = Blame.On(noisePath ?? strainPath, () =>
            Terminal.WithProgress("Grouping", progress => SearchBank.Compress(templates, noise, options, progress)));

        using var search = new StrainSearch(bank, noise, strain.SampleRate, strain.StartTime, searchOptions);
        var csv = new TriggerCsv(result.Text, templates);
        var summary = new SearchSummary(bank);
        void Search(IProgress<double>? progress) => Blame.On(strainPath, () =>
        {
            foreach (Trigger trigger in search.Run(strain, progress))
            {
                csv.Write(trigger);
                summary.Add(trigger);
            }
        });

        // A bar would garble the lines that scroll past it.
        if (result.IsScreen)
            Search(null);
        else
            Terminal.WithProgress("Searching", Search);
        result.Commit();
        summary.Print(Terminal.Error, strain, search.Work);
    }
}
