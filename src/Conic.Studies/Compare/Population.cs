namespace Conic.Studies.Compare;

/// <summary>Signals, of which each trial draws one at random.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="Signals">The signals at an SNR of 1, in the templates' coordinates.</param>
/// <param name="IsClose">Given a signal and the template that was found, whether that localises it.</param>
/// <param name="IsClosest">The same, by a stricter standard.</param>
internal sealed record Population(
    string Name, Vectors Signals, Func<int, int, bool> IsClose, Func<int, int, bool> IsClosest);
