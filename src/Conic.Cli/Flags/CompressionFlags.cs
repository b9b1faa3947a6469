using System.CommandLine;
using Conic.Search;

namespace Conic.Cli;

/// <summary>The flags that describe a search over time and phase, for which a template bank is compressed.</summary>
internal sealed class CompressionFlags
{
    private static readonly CompressionOptions Defaults = new();

    private readonly WaveformFlags _waveforms = new();
    private readonly Option<double?> _threshold = SnrThreshold();

    private readonly Option<double?> _recovery = Flag.Of<double?>(
        "--recovery", "SHARE",
        $"The share to keep of the signals that a flat search finds. [default: {Defaults.Recovery}]");

    private readonly ChoiceFlag<SearchMethod> _method =
        new("--method", "Filter each group's sum, each group's most central member, or every template.");

    private readonly Option<int?> _waveformRate = Flag.Of<int?>(
        "--waveform-rate", "HZ", "The samples per second of a bank that is a .npy array of waveforms, one to a row.");

    public ThreadsFlag Threads { get; } = new();

    public Option[] Options => [.. _waveforms.Options, _threshold, _recovery, _method, Threads, _waveformRate];

    public static Option<double?> SnrThreshold() => Flag.Of<double?>(
        "--snr-threshold", "SNR", $"The SNR that a trigger must reach. [default: {Defaults.SnrThreshold}]");

    public int? WaveformRate(ParseResult arguments) => arguments.GetValue(_waveformRate);

    /// <summary>Reads a bank with the flags that were given. A search bank's settings stand for the others.</summary>
    public BankInput ReadBank(ParseResult arguments, string path) =>
        new(path, basis => Apply(arguments, basis), WaveformRate(arguments));

    private CompressionOptions Apply(ParseResult arguments, CompressionOptions basis)
    {
        CompressionOptions options = _waveforms.Apply(arguments, basis) with
        {
            SnrThreshold = arguments.GetValue(_threshold) ?? basis.SnrThreshold,
            Recovery = arguments.GetValue(_recovery) ?? basis.Recovery,
            Method = _method.Read(arguments, basis.Method),
            Threads = Threads.Read(arguments),
        };
        Blame.OnFlags(options.Validate);
        return options;
    }
}
