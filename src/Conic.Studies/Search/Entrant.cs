using Conic.Search;

namespace Conic.Studies.Search;

/// <summary>One method at one promised recovery, and what has been measured of it.</summary>
internal sealed class Entrant(SearchBank bank)
{
    public SearchBank Bank => bank;

    public SearchMethod Method => bank.Options.Method;

    public string Name => $"{Method}".ToLowerInvariant();

    public double? Promise => Method == SearchMethod.Flat ? null : bank.Options.Recovery;

    public Tally Tally { get; } = new();

    /// <summary>Templates × seconds of strain, per second of one thread.</summary>
    public double Speed { get; set; }
}
