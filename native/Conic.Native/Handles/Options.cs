using Conic.Search;

namespace Conic.Native;

/// <summary>A conic_options: the managed library's settings, with their defaults, set and read by name.</summary>
internal sealed class Options
{
    private static readonly Options Defaults = new();

    private static readonly Names<Option<double?, double>> Numbers = new(
        "number option",
        Whole("threads", o => o.Detector.Threads, (o, value) => o.SetThreads(value)),
        Number("kept_share", o => o.Bank.KeptShare, (o, value) => o.Bank = o.Bank with { KeptShare = value }),
        Whole("follow_up_groups", o => o.Detector.FollowUpGroups,
            (o, value) => o.Detector = o.Detector with { FollowUpGroups = value }),
        Number("follow_up_level", o => o.Detector.FollowUpLevel,
            (o, value) => o.Detector = o.Detector with { FollowUpLevel = value }),
        Whole("signal_dimensions", o => o.Detector.SignalDimensions,
            (o, value) => o.Detector = o.Detector with { SignalDimensions = value }),
        Number("amplitude", o => o.Detector.Amplitude,
            (o, value) => o.Detector = o.Detector with { Amplitude = value }),
        Whole("seed", o => o.Detector.Seed, (o, value) => o.Detector = o.Detector with { Seed = value }),
        Number("low_frequency", o => o.Compression.LowFrequency,
            (o, value) => o.Compression = o.Compression with { LowFrequency = value }),
        Number("high_frequency", o => o.Compression.HighFrequency,
            (o, value) => o.Compression = o.Compression with { HighFrequency = value }),
        Number("snr_threshold", o => o.Compression.SnrThreshold, (o, value) => o.SetSnrThreshold(value)),
        Number("recovery", o => o.Compression.Recovery, (o, value) => o.SetRecovery(value)),
        Number("gate_threshold", o => o.Search.GateThreshold,
            (o, value) => o.Search = o.Search with { GateThreshold = value }),
        Flag("keep_zeros", o => o.Search.KeepZeros, (o, value) => o.Search = o.Search with { KeepZeros = value }),
        Number("strain_duration", o => o.Search.StrainDuration,
            (o, value) => o.Search = o.Search with { StrainDuration = value }));

    private static readonly Names<Option<string?, Text>> Texts = new(
        "text option",
        Choice("storage", Choices.Storage, o => o.Bank.Storage, (o, value) => o.Bank = o.Bank with { Storage = value }),
        Choice("statistic", Choices.Statistic, o => o.Detector.Statistic,
            (o, value) => o.Detector = o.Detector with { Statistic = value }),
        Choice("identification", Choices.Identification, o => o.Detector.Identification,
            (o, value) => o.Detector = o.Detector with { Identification = value }),
        Choice("blas", Choices.Blas, o => o.Detector.Blas, (o, value) => o.Detector = o.Detector with { Blas = value }),
        Choice("fft", Choices.Fft, o => o.Search.Fft, (o, value) => o.Search = o.Search with { Fft = value }),
        Choice("approximant", Choices.Approximants, o => o.Compression.Approximant,
            (o, value) => o.Compression = o.Compression with { Approximant = value }),
        Choice("method", Choices.Method, o => o.Compression.Method,
            (o, value) => o.Compression = o.Compression with { Method = value }),
        ("fftw_wisdom",
            new(o => o.Search.FftwWisdom, (o, text) => o.Search = o.Search with { FftwWisdom = text.Value })));

    public BankOptions Bank { get; private set; } = new();

    public DetectorOptions Detector { get; private set; } = new();

    public CompressionOptions Compression { get; private set; } = new();

    public SearchOptions Search { get; private set; } = new();

    public EvaluatorOptions Evaluation => new() { Threads = Detector.Threads, Blas = Detector.Blas };

    public static Options Of(Handle<Options> options) => options.TargetOrNull ?? Defaults;

    public static Options From(CompressionOptions compression)
    {
        var options = new Options { Compression = compression };
        options.SetThreads(compression.Threads);
        options.SetRecovery(compression.Recovery);
        options.SetSnrThreshold(compression.SnrThreshold);
        return options;
    }

    public double? GetNumber(Text name) => Numbers[name].Get(this);

    public string? GetText(Text name) => Texts[name].Get(this);

    public void Set(Text name, double value) => Numbers[name].Set(this, value);

    public void Set(Text name, Text value) => Texts[name].Set(this, value);

    private static (string, Option<double?, double>) Number(
        string name, Func<Options, double?> get, Action<Options, double> set) => (name, new(get, set));

    private static (string, Option<double?, double>) Whole(
        string name, Func<Options, double?> get, Action<Options, int> set) =>
        Number(name, get, (options, value) => set(options, value == (int)value
            ? (int)value
            : throw new ArgumentException($"{name} is {value}, but must be a whole number that fits in 32 bits.")));

    private static (string, Option<double?, double>) Flag(
        string name, Func<Options, bool> get, Action<Options, bool> set) =>
        Number(name, options => get(options) ? 1 : 0, (options, value) => set(options, value is 0 or 1
            ? value == 1
            : throw new ArgumentException($"{name} is {value}, but must be 0 or 1.")));

    private static (string, Option<string?, Text>) Choice<T>(
        string name, Names<T> choices, Func<Options, T> get, Action<Options, T> set) =>
        (name, new(options => choices.NameOf(get(options)), (options, text) => set(options, choices[text])));

    private void SetThreads(int threads)
    {
        Detector = Detector with { Threads = threads };
        Compression = Compression with { Threads = threads };
        Search = Search with { Threads = threads };
    }

    private void SetRecovery(double share)
    {
        Compression = Compression with { Recovery = share };
        Search = Search with { Recovery = share };
    }

    private void SetSnrThreshold(double threshold)
    {
        Compression = Compression with { SnrThreshold = threshold };
        Search = Search with { SnrThreshold = threshold };
    }

    private readonly record struct Option<TOut, TIn>(Func<Options, TOut> Get, Action<Options, TIn> Set);
}
