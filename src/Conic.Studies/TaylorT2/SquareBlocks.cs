using Conic.Studies.Compare;

namespace Conic.Studies.TaylorT2;

/// <summary>The paper's two ways to shrink the bank, by square blocks of its grid.</summary>
internal static class SquareBlocks
{
    public const string Raw = "raw blocks", Normalized = "unit blocks", Centres = "block centres";

    public static Strategy Sums(int side, bool normalized) => Strategy.Sums(
        normalized ? Normalized : Raw, side * side, Scheme.Blocks([GridPoint.Side, GridPoint.Side], [side, side]),
        normalized);

    /// <summary>Keeps the template at this row and column of each block. No template is at its very centre.</summary>
    public static Strategy Thinned(int side, int offset) => Strategy.Thinned(
        Centres, side * side,
        Enumerable.Range(0, TaylorBank.Count)
            .Where(template => template / GridPoint.Side % side == offset && template % side == offset));
}
