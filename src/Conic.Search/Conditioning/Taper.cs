namespace Conic.Search;

/// <summary>The shapes of windows, fades, roll-offs and gates.</summary>
internal static class Taper
{
    /// <summary>Half a Hann window: 0 up to x = 0, then sin²(πx/2), and 1 from x = 1 on.</summary>
    public static double Rise(double x) => (1 - double.CosPi(Math.Clamp(x, 0, 1))) / 2;

    /// <summary>
    /// Zeroes the samples from <paramref name="first"/> up to <paramref name="end"/>, which may lie outside the span,
    /// and brings those on either side back over <paramref name="pad"/> samples.
    /// </summary>
    /// <remarks>
    /// White noise does not ring when it is cut, so a quarter of a sine will do, and it keeps more of a signal.
    /// </remarks>
    public static void CutOut(Span<float> whitened, long first, long end, int pad)
    {
        for (long i = Math.Max(first - pad + 1, 0); i < Math.Min(end - 1 + pad, whitened.Length); i++)
        {
            long beyond = Math.Max(first - i, i - (end - 1));
            whitened[(int)i] = beyond > 0 ? whitened[(int)i] * (float)double.SinPi(0.5 * beyond / pad) : 0;
        }
    }
}
