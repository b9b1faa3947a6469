using MathNet.Numerics;

namespace Conic;

/// <summary>The upper tail of a standard normal variable, accurate where 1 − Φ would round to zero.</summary>
internal static class NormalTail
{
    /// <summary>The probability of a value above <paramref name="level"/>.</summary>
    public static double Above(double level) => 0.5 * SpecialFunctions.Erfc(level / Constants.Sqrt2);

    /// <summary>The level that is exceeded with the given probability.</summary>
    public static double LevelOf(double probability) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);
}
