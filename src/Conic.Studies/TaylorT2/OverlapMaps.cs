using Conic.Kernels;
using Conic.Studies.Compare;

namespace Conic.Studies.TaylorT2;

/// <summary>The expected statistics over the grid, for signals at an SNR of 1.</summary>
internal static class OverlapMaps
{
    /// <summary>A map of the templates for each signal, and of each size of block for the first signal.</summary>
    public static IEnumerable<Figure> Of(Vectors templates, Population[] injections) =>
    [
        .. injections.Select(injection => Map(templates, injection, side: 1)),
        .. TaylorStudy.BlockSides.Select(side => Map(templates, injections[0], side)),
    ];

    private static HeatMap Map(Vectors templates, Population injection, int side)
    {
        // Every template shows its block's value, so that all the maps share their axes.
        double[,] values = new double[GridPoint.Side, GridPoint.Side];
        foreach (int[] block in SquareBlocks.Sums(side, normalized: false).Summed)
        {
            double sum = block.Sum(template => InnerProduct.Real<float>(templates[template], injection.Signals[0]));
            foreach (int template in block)
                values[template % GridPoint.Side, template / GridPoint.Side] = sum;
        }

        double limit = values.Cast<double>().Max(Math.Abs);
        GridPoint point = TaylorBank.Injections.Single(known => known.Name == injection.Name).Point;
        return new(
            $"taylor-t2-overlaps-{injection.Name}-{side * side}",
            $"Overlaps with the {injection.Name} signal: {(side == 1 ? "templates" : $"{side} × {side} blocks")}",
            $"The signal is at column {point.Column:F1} and row {point.Row:F1}. "
                + (side == 1 ? "Overlaps change sign across the grid." : $"Each value sums {side * side} overlaps."),
            new("Column (η′)", 0, GridPoint.Side - 1), new("Row (M′)", 0, GridPoint.Side - 1),
            new(side == 1 ? "E(x_{n})" : "E(X_{m})", -limit, limit), values);
    }
}
