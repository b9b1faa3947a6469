namespace Conic.Search;

/// <summary>The raised cosine from which all windows, fades and roll-offs here are made.</summary>
internal static class Taper
{
    /// <summary>Half a Hann window: 0 up to x = 0, then sin²(πx/2), and 1 from x = 1 on.</summary>
    public static double Rise(double x) => (1 - double.CosPi(Math.Clamp(x, 0, 1))) / 2;
}
