using OxyPlot;

namespace Conic.Studies;

/// <summary>A rate against κ, with a colour for each SNR and a style of line for each series.</summary>
internal static class CompressionPlot
{
    private static readonly LineStyle[] Lines = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];

    /// <summary>The group sizes that a study sweeps: the powers of two up to N.</summary>
    public static IEnumerable<int> GroupSizes(int templateCount) =>
        Enumerable.Range(0, int.Log2(templateCount) + 1).Select(power => 1 << power);

    public static LinePlot Discrimination(string study, string caption, IEnumerable<Measurement> points) => Plot(
        study, "Discrimination", "D", caption, points, point => (point.DetectionCompression, point.Discrimination));

    public static LinePlot Identification(string study, string caption, IEnumerable<Measurement> points) => Plot(
        study, "Identification", "rate", caption, points, point => (point.Compression, point.IdentificationRate));

    public static LinePlot Localisation(string study, string caption, IEnumerable<Measurement> points) => Plot(
        study, "Localisation", "rate", caption, points, point => (point.Compression, point.LocalisationRate!.Value));

    private static LinePlot Plot(
        string study,
        string quantity,
        string measure,
        string caption,
        IEnumerable<Measurement> points,
        Func<Measurement, (double Compression, Estimate Rate)> place)
    {
        List<double> snrs = [.. points.Select(point => point.Snr).Distinct()];
        List<string> series = [.. points.Select(point => point.Series).Distinct()];
        IEnumerable<Curve> curves =
            from point in points
            group place(point) by (Line: series.IndexOf(point.Series), Colour: snrs.IndexOf(point.Snr)) into curve
            select new Curve(
                curve.Key.Line == 0 ? $"ρ = {snrs[curve.Key.Colour]}" : null,
                curve.Select(point => (point.Compression, point.Rate.Value)),
                curve.Key.Colour,
                Lines[curve.Key.Line]);
        return new LinePlot(
            $"{study}-{quantity.ToLowerInvariant()}",
            $"{quantity} against compression",
            caption,
            new PlotAxis("Compression κ", double.NaN, 1.02),
            PlotAxis.Share($"{quantity} {measure}"),
            [.. curves, .. series.Select((name, line) => Curve.Key(name, Lines[line]))]);
    }
}
