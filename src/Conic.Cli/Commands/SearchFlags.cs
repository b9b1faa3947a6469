using System.CommandLine;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary>The flags that describe a search over time and phase.</summary>
internal sealed class SearchFlags
{
    private static readonly CompressionOptions Defaults = new();

    private readonly Option<string> _approximant = new Option<string>("--approximant")
    {
        Description = "The waveform model.",
        DefaultValueFactory = _ => Defaults.Approximant.ToString(),
    }.AcceptOnlyFromAmong(Enum.GetNames<Approximant>());

    private readonly Option<double> _lowFrequency = new("--low-frequency")
    {
        Description = "Where filtering starts.",
        HelpName = "HZ",
        DefaultValueFactory = _ => Defaults.LowFrequency,
    };

    private readonly Option<double> _threshold = new("--snr-threshold")
    {
        Description = "The SNR that a trigger must reach.",
        HelpName = "SNR",
        DefaultValueFactory = _ => Defaults.SnrThreshold,
    };

    private readonly Option<string?> _asd = new("--asd")
    {
        Description = "The noise, as two columns: frequency and amplitude. [default: estimated from the strain]",
        HelpName = "FILE",
    };

    private readonly Option<string?> _psd = new("--psd")
    {
        Description = "The noise, as two columns: frequency and one-sided power.",
        HelpName = "FILE",
    };

    private readonly Option<string> _method = new Option<string>("--method")
    {
        Description = "Filter each group's sum, each group's most central member, or every template.",
        DefaultValueFactory = _ => "conic",
    }.AcceptOnlyFromAmong("conic", "coarse", "flat");

    private readonly Option<int> _threads = new("--threads")
    {
        Description = "How many threads to use. The result does not depend on it.",
        HelpName = "N",
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };

    private readonly Option<FftBackend> _fft = BackendFlags.Fft();

    private readonly Option<string?> _wisdom = new("--fftw-wisdom")
    {
        Description = "With --fft fftw: measure FFTW's plans, and keep them in this file for later runs.",
        HelpName = "FILE",
    };

    public void AddTo(Command command)
    {
        Option[] options = [_approximant, _lowFrequency, _threshold, _asd, _psd, _method, _threads, _fft, _wisdom];
        foreach (Option option in options)
            command.Add(option);
    }

    public CompressionOptions Compression(ParseResult arguments)
    {
        var options = new CompressionOptions
        {
            Approximant = Enum.Parse<Approximant>(arguments.GetRequiredValue(_approximant)),
            LowFrequency = arguments.GetValue(_lowFrequency),
            SnrThreshold = arguments.GetValue(_threshold),
            Method = Enum.Parse<SearchMethod>(arguments.GetRequiredValue(_method), ignoreCase: true),
            Threads = arguments.GetValue(_threads),
        };
        Blame.OnFlags(options.Validate);
        return options;
    }

    /// <summary>Also loads the FFT library and its wisdom, so that their faults show before the work.</summary>
    public SearchOptions Search(ParseResult arguments)
    {
        var options = new SearchOptions
        {
            Threads = arguments.GetValue(_threads),
            Fft = arguments.GetValue(_fft),
            FftwWisdomPath = arguments.GetValue(_wisdom),
        };
        if (options is { FftwWisdomPath: not null, Fft: not FftBackend.Fftw })
            throw new UsageException("--fftw-wisdom needs --fft fftw.");
        Blame.OnFlags(() => options.PrepareFft());
        return options;
    }

    /// <summary>The file named by <c>--asd</c> or <c>--psd</c>, or null.</summary>
    public string? NoisePath(ParseResult arguments) => (arguments.GetValue(_asd), arguments.GetValue(_psd)) switch
    {
        (not null, not null) => throw new UsageException("give the noise with --asd or with --psd, not both."),
        var (asd, psd) => asd ?? psd,
    };

    public NoiseCurve? ReadNoise(ParseResult arguments) =>
        arguments.GetValue(_asd) is { } asd ? NoiseCurveFile.ReadAsd(asd)
        : arguments.GetValue(_psd) is { } psd ? NoiseCurveFile.ReadPsd(psd)
        : null;
}
