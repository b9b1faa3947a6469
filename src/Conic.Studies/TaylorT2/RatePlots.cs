using Conic.Studies.Compare;
using OxyPlot;

namespace Conic.Studies.TaylorT2;

/// <summary>Detection and localisation against the group size, for each population.</summary>
internal static class RatePlots
{
    public static IEnumerable<Figure> Of(Outcome[] outcomes, double[] falseAlarmRates)
    {
        foreach (IGrouping<string, Outcome> population in outcomes.GroupBy(outcome => outcome.Population))
        {
            yield return Detection(population, 0);
            yield return Localisation(population, TaylorStudy.WideSquare, outcome => outcome.Close);

            // The paper gives the stricter rates for the central signal alone.
            if (population.Key != outcomes[0].Population)
                continue;
            if (falseAlarmRates.Length > 1)
                yield return Detection(population, 1);
            yield return Localisation(population, TaylorStudy.NarrowSquare, outcome => outcome.Closest);
        }

        LinePlot Detection(IGrouping<string, Outcome> population, int rate) => Plot(
            population, rate == 0 ? "detection" : "detection-rare", "Detection",
            $"P_{{D}} at P_{{F}} = {falseAlarmRates[rate]}",
            "The share of signals whose largest statistic is above the threshold.", outcome => outcome.Detection[rate]);

        static LinePlot Localisation(IGrouping<string, Outcome> population, int side, Func<Outcome, Estimate> rate) =>
            Plot(
                population, $"localisation-{side}", $"Localisation to {side} × {side}", "P_{I}",
                $"The share of trials whose best template is among the {side} × {side} nearest to the signal.", rate);
    }

    private static LinePlot Plot(
        IGrouping<string, Outcome> population, string name, string title, string symbol, string caption,
        Func<Outcome, Estimate> rate)
    {
        LineStyle[] lines = [LineStyle.Dash, LineStyle.Solid, LineStyle.Dot, LineStyle.DashDot];
        var levels = population.GroupBy(outcome => outcome.Snr).ToArray();
        List<Curve> curves = [], keys = [];
        foreach (var (level, atSnr) in levels.Index())
        {
            LineStyle line = levels.Length == 1 ? LineStyle.Solid : lines[level % lines.Length];
            keys.Add(Curve.Key($"ρ = {atSnr.Key}", line));

            // Every method starts from the flat bank, at P = 1.
            var methods = atSnr.Skip(1).GroupBy(outcome => outcome.Strategy.Method);
            curves.AddRange(methods.Select((method, colour) => new Curve(
                line == LineStyle.Solid && level < lines.Length ? method.Key : null,
                [.. method.Prepend(atSnr.First()).Select(outcome => (outcome.Strategy.GroupSize, rate(outcome).Value))],
                colour, line)));
        }

        string signals = population.Key == TaylorStudy.Average ? "all signals" : $"{population.Key} signal";
        return new(
            $"taylor-t2-{name}-{population.Key}", $"{title}: {signals}",
            caption + " The table gives each point's compression rate.",
            new("Templates per filter, P", Logarithmic: true) { Base = 4 }, PlotAxis.Share(symbol),
            [.. curves, .. keys]);
    }
}
