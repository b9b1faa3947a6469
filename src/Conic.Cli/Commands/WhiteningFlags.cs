using System.CommandLine;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary>The flags that whiten rows of raw time series.</summary>
internal sealed class WhiteningFlags(NoiseFlags noise)
{
    public Option<double?> SampleRate { get; } = new("--sample-rate")
    {
        Description = "With --asd or --psd: the samples per second of the rows.",
        HelpName = "HZ",
    };

    public Option[] Options => [.. noise.Options, SampleRate];

    public string? InputPath(ParseResult arguments) => noise.Path(arguments);

    /// <summary>The whitener for rows of this length, or null if they are already white.</summary>
    public NoiseWhitener? Read(ParseResult arguments, int length)
    {
        double? rate = arguments.GetValue(SampleRate);
        if (noise.Read(arguments) is not NoiseCurve curve)
            return rate is null
                ? null : throw new UsageException("--sample-rate needs the noise: give --asd or --psd.");
        if (rate is not (> 0 and < double.PositiveInfinity and double hertz))
            throw new UsageException(
                "to whiten rows by --asd or --psd, give their samples per second with --sample-rate.");

        double[] psd = [.. Enumerable.Range(0, length / 2 + 1).Select(k => curve.Psd(k * hertz / length))];
        return Blame.On(noise.Path(arguments)!, () => new NoiseWhitener(psd, length, hertz));
    }
}
