using System.CommandLine;
using Conic.Search;

namespace Conic.Cli;

/// <summary>The flags that say what a search takes out of the strain.</summary>
internal sealed class GateFlags
{
    private readonly Option<double?> _threshold = new("--gate-threshold")
    {
        Description = "Gate glitches where the whitened strain passes so many deviations. "
            + $"[default: {new SearchOptions().GateThreshold}]",
        HelpName = "DEVIATIONS",
    };

    private readonly Option<bool> _noGates = new("--no-gates") { Description = "Leave glitches in, however loud." };

    private readonly Option<bool> _keepZeros = new("--keep-zeros")
    {
        Description = "Search stretches of zeros as strain and not as gaps: for simulated signals without noise.",
    };

    public Option[] Options => [_threshold, _noGates, _keepZeros];

    public SearchOptions Apply(ParseResult arguments, SearchOptions options)
    {
        double? threshold = arguments.GetValue(_threshold);
        bool noGates = arguments.GetValue(_noGates);
        if (noGates && threshold is not null)
            throw new UsageException("give --gate-threshold or --no-gates, not both.");

        Blame.OnFlags(() => Limits.RequireGateThreshold(threshold ?? options.GateThreshold));
        return options with
        {
            GateThreshold = noGates ? double.PositiveInfinity : threshold ?? options.GateThreshold,
            KeepZeros = arguments.GetValue(_keepZeros),
        };
    }
}
