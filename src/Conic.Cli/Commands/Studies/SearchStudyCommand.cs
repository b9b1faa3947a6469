using System.CommandLine;
using Conic.Formats;
using Conic.Search;
using Conic.Studies;
using Conic.Studies.Search;

namespace Conic.Cli.Commands;

/// <summary><c>conic study search</c>: how fast each search of a bank of binaries is, and what it loses.</summary>
internal sealed class SearchStudyCommand : Study
{
    private static readonly CompressionOptions Defaults = new() { Approximant = SearchStudy.Model };

    private readonly Option<string> _bank = new("--bank")
    {
        Description = "A table with the columns mass1,mass2[,spin1z,spin2z], or a .conic file for its templates.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string[]> _strain = new("--strain")
    {
        Description = "GWOSC HDF5 files to add the signals to. [default: Gaussian noise]",
        HelpName = "FILE",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly NoiseFlags _noise = new(". [default: that of the first strain, or Advanced LIGO's design]");

    private readonly Option<double> _threshold =
        Flag("--snr-threshold", "SNR", "The SNR that a trigger must reach.", Defaults.SnrThreshold);

    private readonly Option<double> _lowFrequency =
        Flag("--low-frequency", "HZ", "Where filtering starts.", Defaults.LowFrequency);

    private readonly Option<double[]> _promises =
        Flag<double[]>("--recovery", "SHARE", "The recoveries to compress for.", [0.9, 0.97, 0.99, 0.998]);

    private readonly Option<int> _signals = Flag("--signals", "COUNT", "Signals for the flat search to find.", 2000);
    private readonly Option<int> _seconds = Flag("--seconds", "SECONDS", "How much strain is timed.", 2048);

    public SearchStudyCommand(Terminal terminal)
        : base(terminal, "search", "Measure speed against recovery for the flat, conic and coarse searches of a bank.",
            "conic study search --bank bank.csv --asd noise.txt --snr-threshold 5.5 -o speed",
            "conic study search --bank bank.csv --asd noise.txt --strain a.hdf5 b.hdf5 --recovery 0.99 -o real")
    {
        _promises.AllowMultipleArgumentsPerToken = true;
        Option[] own = [_bank, .. _noise.Options, _strain, _threshold, _lowFrequency, _promises, _signals, _seconds];
        Array.ForEach(own, Add);
    }

    protected override (int Trials, Func<Trials, Report> Work) Prepare(ParseResult arguments)
    {
        int signals = InRange(arguments, _signals, 10, 1_000_000), seconds = InRange(arguments, _seconds, 16, 16_384);
        double[] promises = arguments.GetRequiredValue(_promises);
        CompressionOptions options = Defaults with
        {
            SnrThreshold = arguments.GetValue(_threshold),
            LowFrequency = arguments.GetValue(_lowFrequency),
        };
        foreach (double promise in promises)
            Blame.OnFlags((options with { Recovery = promise }).Validate);

        string path = ExistingFile(arguments.GetValue(_bank));
        Template[] templates = new BankInput(path).Templates;
        Waveform[] waveforms = Blame.On(path, () => SearchBank.WaveformsOf(templates, options));

        Recording[] recordings = [.. (arguments.GetValue(_strain) ?? []).Select(Record)];
        double top = recordings.Select(recording => WhiteningFilter.HighestFrequency(recording.SampleRate))
            .Append(options.HighFrequency).Min();
        options = options with { HighFrequency = top };
        NoiseCurve noise = _noise.Read(arguments) ?? recordings.FirstOrDefault()?.Noise ?? DesignNoise.AdvancedLigo();
        Blame.On(_noise.Path(arguments) ?? path, () =>
            noise.RequireBand(options.LowFrequency, SearchBank.TopFrequency(waveforms, options)));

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
        using StrainSource strain = StrainFile.Open(ExistingFile(path));
        return Blame.On(path, () => new Recording(strain));
    }
}
