using System.CommandLine;

namespace Conic.Cli;

/// <summary>The flags that whiten rows of raw time series.</summary>
internal sealed class WhiteningFlags(NoiseFlags noise)
{
    public Option<double?> SampleRate { get; } =
        Flag.Of<double?>("--sample-rate", "HZ", "With --asd or --psd: the samples per second of the rows.");

    public Option[] Options => [.. noise.Options, SampleRate];

    /// <summary>The whitener for rows of this length, or null if they are already white.</summary>
    public NoiseWhitener? Read(ParseResult arguments, int length)
    {
        switch (noise.Read(arguments), arguments.GetValue(SampleRate))
        {
            case (null, null):
                return null;
            case (null, _):
                throw new UsageException("--sample-rate needs a noise curve: give --asd or --psd.");
            case (_, null):
                throw new UsageException("to whiten the rows, give their samples per second with --sample-rate.");
            case ({ } curve, double rate and > 0 and < double.PositiveInfinity):
                double[] psd = [.. Enumerable.Range(0, length / 2 + 1).Select(k => curve.Psd(k * rate / length))];
                return Blame.On(noise.Path(arguments)!, () => new NoiseWhitener(psd, length, rate));
            case (_, var rate):
                throw new UsageException($"--sample-rate is {rate}, but must be finite and above 0.");
        }
    }
}
