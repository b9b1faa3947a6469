using System.CommandLine;
using Conic.Formats;
using Conic.Search;
using Conic.Studies;
using Conic.Studies.Search;

namespace Conic.Cli;

/// <summary><c>conic study search</c>: how fast each search of a template bank is, and what it loses.</summary>
internal sealed class SearchStudyCommand : Study
{
    private static readonly CompressionOptions Defaults = new() { Approximant = SearchStudy.Model };

    private static readonly InputRole Bank =
        new("a template bank, or a search bank for its templates", FileKind.TemplateBank, FileKind.SearchBank);

    private readonly InputOption<string> _bank = new("--bank", Bank)
    {
        Description = "A template bank, or a search bank for its templates. They are taken as TaylorF2.",
        Required = true,
    };

    private readonly InputOption<string[]> _strain = new("--strain", InputRole.Strain)
    {
        Description = "Files of strain to add the signals to. [default: Gaussian noise]",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly NoiseFlags _noise = new(". [default: that of the first strain, or Advanced LIGO's design]");
    private readonly Option<double?> _threshold = CompressionFlags.SnrThreshold();
    private readonly WaveformFlags _waveforms = new();

    private readonly Option<double[]> _promises =
        Flag.Of<double[]>("--recovery", "SHARE", "The recoveries to compress for.", [0.9, 0.97, 0.99, 0.998]);

    private readonly Option<int> _signals = Flag.Of("--signals", "N", "Signals for the flat search to find.", 2000);
    private readonly Option<int> _seconds = Flag.Of("--seconds", "SECONDS", "How much strain is timed.", 2048);

    public SearchStudyCommand(Terminal terminal)
        : base(terminal, "search", "Measure speed against recovery for the flat, conic and coarse searches of a bank.",
            "conic study search --bank bank.csv --asd noise.txt --snr-threshold 5.5 -o speed",
            "conic study search --bank bank.csv --asd noise.txt --strain a.hdf5 b.hdf5 --recovery 0.99 -o real")
    {
        _promises.AllowMultipleArgumentsPerToken = true;
        Declare([_bank, .. _noise.Options, _strain, _threshold, .. _waveforms.Band, _promises, _signals, _seconds]);
    }

    protected override (int Trials, Func<Trials, Report> Work) Prepare(ParseResult arguments)
    {
        int signals = arguments.InRange(_signals, 10, 1_000_000), seconds = arguments.InRange(_seconds, 16, 16_384);
        double[] promises = arguments.GetRequiredValue(_promises);
        CompressionOptions options = _waveforms.Apply(arguments, Defaults) with
        {
            SnrThreshold = arguments.GetValue(_threshold) ?? Defaults.SnrThreshold,
        };
        foreach (double promise in promises)
            Blame.OnFlags((options with { Recovery = promise }).Validate);

        string path = arguments.GetRequiredValue(_bank);
        Template[] templates =
            FileKinds.IsConicFile(path) ? [.. SearchBank.Load(path).Templates] : BankFile.Read(path, SearchStudy.Model);
        Waveform[] waveforms = Blame.On(path, () => BankWaveforms.Of(templates, options));

        Recording[] recordings = [.. (arguments.GetValue(_strain) ?? []).Select(Record)];
        double top = recordings.Select(recording => WhiteningFilter.HighestFrequency(recording.SampleRate))
            .Append(options.HighFrequency).Min();
        options = options with { HighFrequency = top };
        NoiseCurve noise = _noise.Read(arguments) ?? recordings.FirstOrDefault()?.Noise ?? DesignNoise.AdvancedLigo();
        Blame.On(_noise.Path(arguments) ?? path, () =>
            noise.RequireBand(options.LowFrequency, BankWaveforms.TopFrequency(waveforms, options)));

        var study = new SearchStudy(templates, noise, options, promises, seconds, recordings);
        string title = $"Searches of {Path.GetFileName(path)}";
        return (signals, trials => Blame.On(path, () => study.Run(trials)).Report(title));
    }

    protected override string Conclusion(Report report) => string.Join(
        Environment.NewLine,
        [
            report.Sections[0].Text,
            "",
            "method  promised  groups       speed  over flat  recovery  95% interval",
            .. report.Sections[0].Rows.Select(row =>
                ($"{row["method"],-6}  {row["promised_recovery"],8}  {row["groups"],6}  {row["speed"],10:F0}  "
                + $"{row["speed_over_flat"],9:F1}  {row["recovery"],8:F4}  "
                + $"{row["recovery_low"]:F4} {row["recovery_high"]:F4}").TrimEnd()),
        ]);

    private static Recording Record(string path)
    {
        using StrainSource strain = StrainFile.Open(path);
        return Blame.On(path, () => new Recording(strain));
    }
}
