using MathNet.Numerics;
using OxyPlot;

namespace Conic.Studies;

/// <summary>M against N: the least and the most that each scheme can compress, leaving out K = 1.</summary>
internal static class SizePlot
{
    private const double Fewest = 10, Most = 1e6;

    public static LinePlot Create() => new(
        "sizes",
        "Conic templates against templates",
        "Each scheme reaches from its solid line down to its dashed one, at the sizes that fit it.",
        new PlotAxis("Templates N", Fewest, Most, Logarithmic: true),
        new PlotAxis("Conic templates M", 0.8, Most, Logarithmic: true),
        [
            Bound("Partition", 0, LineStyle.Solid, count => count / 2),
            Bound(null, 0, LineStyle.Dash, _ => 1),
            Bound("Base", 1, LineStyle.Solid, count => 2 * Math.Sqrt(count)),
            Bound(null, 1, LineStyle.Dash, count => 3 * Math.Log(count, 3)),
            Bound("Binomial", 2, LineStyle.Solid, count => (1 + Math.Sqrt(1 + 8 * count)) / 2),
            Bound(null, 2, LineStyle.Dash, FewestBinomialSets),
            Bound("Binary", 6, LineStyle.Dot, Math.Log2),
        ]);

    /// <summary>The M at which the central binomial coefficient, made continuous, is N.</summary>
    internal static double FewestBinomialSets(double count) => FindRoots.OfFunction(
        sets => SpecialFunctions.GammaLn(sets + 1) - 2 * SpecialFunctions.GammaLn(sets / 2 + 1) - Math.Log(count),
        lowerBound: 1,
        upperBound: 64);

    private static Curve Bound(string? label, int colour, LineStyle line, Func<double, double> groups) => new(
        label,
        Generate.LogSpaced(51, Math.Log10(Fewest), Math.Log10(Most)).Select(count => (count, groups(count))),
        colour,
        line,
        Markers: false);
}
