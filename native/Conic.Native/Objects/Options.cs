using Conic.Search;

namespace Conic.Native;

/// <summary>A conic_options: the managed library's settings, with their defaults, set by name.</summary>
internal sealed class Options
{
    private static readonly Options Defaults = new();

    private static readonly Names<Action<Options, double>> Numbers = new(
        "number option",
        ("threads", (o, value) => o.SetThreads(Whole("threads", value))),
        ("follow_up_groups",
            (o, value) => o.Detector = o.Detector with { FollowUpGroups = Whole("follow_up_groups", value) }),
        ("follow_up_level", (o, value) => o.Detector = o.Detector with { FollowUpLevel = value }),
        ("signal_dimensions",
            (o, value) => o.Detector = o.Detector with { SignalDimensions = Whole("signal_dimensions", value) }),
        ("kept_share", (o, value) => o.Bank = o.Bank with { KeptShare = value }),
        ("amplitude", (o, value) => o.Detector = o.Detector with { Amplitude = value }),
        ("seed", (o, value) => o.Detector = o.Detector with { Seed = Whole("seed", value) }),
        ("low_frequency", (o, value) => o.Compression = o.Compression with { LowFrequency = value }),
        ("high_frequency", (o, value) => o.Compression = o.Compression with { HighFrequency = value }),
        ("snr_threshold", (o, value) => o.SetSnrThreshold(value)),
        ("recovery", (o, value) => o.SetRecovery(value)),
        ("gate_threshold",
            (o, value) => o.Search = o.Search with { GateThreshold = value }),
        ("zeros_are_gaps", (o, value) => o.Search = o.Search with { KeepZeros = !Flag("zeros_are_gaps", value) }),
        ("strain_duration", (o, value) => o.Search = o.Search with { StrainDuration = value }));

    private static readonly Names<Approximant> Approximants = new(
        "approximant", ("auto", Approximant.Auto), ("TaylorF2", Approximant.TaylorF2), ("IMRPhenomD", Approximant.IMRPhenomD));

    private static readonly Names<Action<Options, Text>> Texts = new(
        "text option",
        ("storage", (o, text) => o.Bank = o.Bank with { Storage = Choice<TemplateStorage>("storage", text) }),
        ("statistic",
            (o, text) => o.Detector = o.Detector with { Statistic = Choice<DetectionStatistic>("statistic", text) }),
        ("identification", (o, text) =>
            o.Detector = o.Detector with { Identification = Choice<IdentificationRule>("identification", text) }),
        ("blas", (o, text) => o.Detector = o.Detector with { Blas = Choice<BlasBackend>("blas", text) }),
        ("fft", (o, text) => o.Search = o.Search with { Fft = Choice<FftBackend>("fft", text) }),
        ("approximant", (o, text) => o.Compression = o.Compression with { Approximant = Approximants[text.Bytes] }),
        ("method", (o, text) => o.Compression = o.Compression with { Method = Choice<SearchMethod>("method", text) }),
        ("fftw_wisdom", (o, text) => o.Search = o.Search with { FftwWisdom = text.Value }));

    public BankOptions Bank { get; private set; } = new();

    public DetectorOptions Detector { get; private set; } = new();

    public CompressionOptions Compression { get; private set; } = new();

    public SearchOptions Search { get; private set; } = new();

    public EvaluatorOptions Evaluation => new() { Threads = Detector.Threads, Blas = Detector.Blas };

    public static Options Of(Handle<Options> options) => options.TargetOrNull ?? Defaults;

    public void Set(Text name, double value) => Numbers[name.Bytes](this, value);

    public void Set(Text name, Text value) => Texts[name.Bytes](this, value);

    private static int Whole(string name, double value) => value == (int)value
        ? (int)value
        : throw new ArgumentException($"{name} is {value}, but must be a whole number that fits in 32 bits.");

    private static bool Flag(string name, double value) =>
        value is 0 or 1 ? value == 1 : throw new ArgumentException($"{name} is {value}, but must be 0 or 1.");

    /// <summary>A member of an enum, whose words are joined by underscores: normalized_max.</summary>
    private static T Choice<T>(string name, Text text)
        where T : struct, Enum
    {
        return new Names<T>(name, [.. Enum.GetValues<T>().Select(value => (Spell($"{value}"), value))])[text.Bytes];

        static string Spell(string word) =>
            string.Concat(word.Select(c => char.IsUpper(c) ? $"_{char.ToLowerInvariant(c)}" : $"{c}"))[1..];
    }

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
}
