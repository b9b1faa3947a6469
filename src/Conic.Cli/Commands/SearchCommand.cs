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
        Description = "A table with the columns mass1,mass2[,spin1z,spin2z], or a .conic file from 'conic compress', "
            + "whose settings are then the defaults.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly CompressionFlags _search = new();
    private readonly NoiseFlags _noise = new(". [default: estimated from the strain]");
    private readonly FftFlags _fft = new();
    private readonly Option<string?> _output = OutputOption("the triggers, as CSV");

    public SearchCommand(Terminal terminal)
        : base(
            terminal,
            "search",
            "Search strain for compact binaries, over time and phase.",
            "conic search H-H1_LOSC_4_V2-1135136334-32.hdf5 --bank bank.csv -o triggers.csv",
            "conic search strain.hdf5 --bank bank.conic --asd noise.txt --threads 1 -o triggers.csv")
    {
        Add(_strain);
        foreach (Option option in (Option[])[_bank, .. _search.Options, .. _noise.Options, .. _fft.Options, _output])
            Add(option);
    }

    protected override void Run(ParseResult arguments)
    {
        SearchOptions searchOptions = _fft.Read(arguments);
        string strainPath = ExistingFile(arguments.GetValue(_strain));
        string bankPath = ExistingFile(arguments.GetValue(_bank));
        string? noisePath = _noise.Path(arguments);
        using var result = ResultFile.Open(
            Terminal, arguments.GetValue(_output), strainPath, bankPath, noisePath, searchOptions.FftwWisdomPath);

        using StrainSource strain = StrainFile.Open(strainPath);
        var input = new BankInput(bankPath);
        CompressionOptions options = _search.Read(arguments, input.Compressed?.Options);
        input.RequireSearchable(options);
        if (StrainSearch.FindFault(strain) is { } tooLittle)
            throw Blame.Fault(strainPath, tooLittle);

        NoiseCurve noise = _noise.Read(arguments) ?? Blame.On(strainPath, () => NoiseCurve.Estimate(strain));
        options = options with { HighFrequency = WhiteningFilter.HighestFrequency(strain.SampleRate) };
        SearchBank bank = input.Serving(options) ?? input.Compress(Terminal, noise, noisePath ?? strainPath, options);

        searchOptions = searchOptions with
        {
            SnrThreshold = options.SnrThreshold,
            Recovery = options.Recovery,
            Threads = options.Threads,
            StrainDuration = strain.Duration,
        };
        using StrainSearch search = Blame.On(
            noisePath ?? strainPath, () =>
                new StrainSearch(bank, noise, strain.SampleRate, strain.StartTime, searchOptions));
        if (search.ShortenedTemplates > 0)
        {
            Terminal.Warn($"the strain is shorter than {Wording.Count(search.ShortenedTemplates, "template")}, whose "
                + $"starting frequency was raised from {options.LowFrequency} Hz to as much as {search.HighestRaisedStart:F1} Hz.");
        }

        if (CompressionAdvice.For(bank, search, options) is { } advice)
            Terminal.Error.WriteLine(advice);

        var csv = new TriggerCsv(result.Text, bank.Templates);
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
