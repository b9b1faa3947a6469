namespace Conic.Search;

/// <summary>A stretch of strain that was taken out because it held a loud glitch. All in seconds.</summary>
/// <param name="Time">The GPS time of its middle.</param>
/// <param name="Width">The strain is zero for this long to either side of <paramref name="Time"/>.</param>
/// <param name="Pad">Beyond that it tapers back in over this long.</param>
public readonly record struct Gate(double Time, double Width, double Pad);
