using System.CommandLine;
using Conic.Cli.Clusters;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary>The flags that describe a search over time and phase, for which a bank of binaries is compressed.</summary>
internal sealed class CompressionFlags
{
    private static readonly CompressionOptions Defaults = new();

    private readonly Option<string?> _approximant = new Option<string?>("--approximant")
    {
        Description = "The waveform model. [default: the bank's own, else TaylorF2 below a total mass of 4 and "
            + "IMRPhenomD above]",
    }.AcceptOnlyFromAmong([.. Enum.GetValues<Approximant>().Select(Approximants.Word)]);

    private readonly Option<double?> _lowFrequency = new("--low-frequency")
    {
        Description = $"Where filtering starts. [default: {Defaults.LowFrequency}]",
        HelpName = "HZ",
    };

    private readonly Option<double?> _threshold = new("--snr-threshold")
    {
        Description = $"The SNR that a trigger must reach. [default: {Defaults.SnrThreshold}]",
        HelpName = "SNR",
    };

    private readonly Option<double?> _recovery = new("--recovery")
    {
        Description = $"The share to keep of the signals that a flat search finds. [default: {Defaults.Recovery}]",
        HelpName = "SHARE",
    };

    private readonly Option<string?> _method = new Option<string?>("--method")
    {
        Description = "Filter each group's sum, each group's most central member, or every template. [default: conic]",
    }.AcceptOnlyFromAmong("conic", "coarse", "flat");

    private readonly Option<int?> _threads = new("--threads")
    {
        Description = "How many threads to use. The result does not depend on it. "
            + "[default: all processors, or a Slurm job's share]",
        HelpName = "N",
    };

    private readonly Option<int?> _waveformRate = new("--waveform-rate")
    {
        Description = "The samples per second of a bank that is a .npy array of waveforms, one to a row.",
        HelpName = "HZ",
    };

    public Option[] Options => [_approximant, _lowFrequency, _threshold, _recovery, _method, _threads, _waveformRate];

    public int? WaveformRate(ParseResult arguments) => arguments.GetValue(_waveformRate);

    /// <summary>
    /// The flags that were given, and for the others what <paramref name="basis"/> or the defaults say.
    /// </summary>
    public CompressionOptions Read(ParseResult arguments, CompressionOptions? basis = null)
    {
        basis ??= Defaults;
        CompressionOptions options = basis with
        {
            Approximant = Named<Approximant>(arguments.GetValue(_approximant)) ?? basis.Approximant,
            LowFrequency = arguments.GetValue(_lowFrequency) ?? basis.LowFrequency,
            SnrThreshold = arguments.GetValue(_threshold) ?? basis.SnrThreshold,
            Recovery = arguments.GetValue(_recovery) ?? basis.Recovery,
            Method = Named<SearchMethod>(arguments.GetValue(_method)) ?? basis.Method,
            Threads = arguments.GetValue(_threads)
                ?? Math.Min(Slurm.AllocatedProcessors ?? int.MaxValue, Environment.ProcessorCount),
        };
        Blame.OnFlags(options.Validate);
        return options;
    }

    private static T? Named<T>(string? name)
        where T : struct, Enum => name is null ? null : Enum.Parse<T>(name, ignoreCase: true);
}
