using System.CommandLine;
using Conic.Search;

namespace Conic.Cli;

/// <summary>The flags that give the templates' model and band.</summary>
internal sealed class WaveformFlags
{
    private static readonly CompressionOptions Defaults = new();

    private readonly ChoiceFlag<Approximant> _approximant = new(
        "--approximant",
        "The waveform model. auto is the bank's own, else TaylorF2 below a total mass of 4 and IMRPhenomD above.");

    private readonly Option<double?> _low =
        Flag.Of<double?>("--low-frequency", "HZ", $"Where filtering starts. [default: {Defaults.LowFrequency}]");

    private readonly Option<double?> _high =
        Flag.Of<double?>("--high-frequency", "HZ", $"Where filtering ends. [default: {Defaults.HighFrequency}]");

    public Option[] Options => [_approximant, .. Band];

    public Option[] Band => [_low, _high];

    /// <summary>Changes the settings whose flags were given.</summary>
    public CompressionOptions Apply(ParseResult arguments, CompressionOptions basis) => basis with
    {
        Approximant = _approximant.Read(arguments, basis.Approximant),
        LowFrequency = arguments.GetValue(_low) ?? basis.LowFrequency,
        HighFrequency = arguments.GetValue(_high) ?? basis.HighFrequency,
    };
}
