namespace Conic.Studies;

/// <summary>Consecutive groups, random groups and a coarsened bank, where neighbouring templates overlap.</summary>
internal static class SinusoidStudy
{
    private const string Name = "sinusoid", Consecutive = "Consecutive", Random = "Random", Coarsened = "Coarsened";

    public static void AddTo(Report report, int templateCount, double[] snrs, double falseAlarmRate, Trials trials)
    {
        using var bank = new SinusoidBank(templateCount);
        var settings = (
            from snr in snrs
            from size in CompressionPlot.GroupSizes(templateCount)
            from series in (string[])[Consecutive, Coarsened, Random]
            select (snr, size, series)).ToArray();
        Measurement[] points = [.. settings.Select((setting, index) =>
        {
            Scheme scheme = setting.series switch
            {
                Consecutive => Scheme.Partition(templateCount, setting.size),
                Coarsened => Scheme.Coarse(templateCount, setting.size),
                _ => Scheme.Random(templateCount, setting.size, trials.Seed),
            };
            var (rocs, searches) = new Experiment(bank, scheme, setting.snr) { Searches = [Searches.Cheapest(scheme)] }
                .Run(trials.Part(index, settings.Length));
            return new Measurement(scheme, setting.snr, "max")
            {
                Series = setting.series,
                LocalisationRate = searches[0].Rate(within: setting.size / 2),
            }.From(rocs[0], falseAlarmRate, searches[0]);
        })];

        ReportSection section = report.Add(
            Name,
            "A bank of sinusoids (Sec. III A)",
            $"{templateCount} sinusoids in white noise, whose neighbours overlap by 0.97. The signal is any one of "
            + $"them. Groups hold P = 1, 2, 4, … templates, and a point is {trials.Count} trials of each kind.");
        Measurement[] ordered = [.. points.Where(point => point.Series != Random)];
        section.Rows.AddRange(points.Select(point => point.ToRow()));
        section.Figures.AddRange(
            CompressionPlot.Discrimination(Name, "By the largest conic statistic, with κ = 1 − M/N.", points),
            CompressionPlot.Identification(
                Name, "The exact template. Searching the loudest group costs P more, so κ turns back.", ordered),
            CompressionPlot.Localisation(
                Name, "Within P/2 templates of the signal, which gets easier as P grows.", ordered));
    }
}
