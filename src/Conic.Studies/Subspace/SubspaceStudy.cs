namespace Conic.Studies;

/// <summary>A partition's loss when the signal lies between two orthogonal templates, and not along one.</summary>
internal static class SubspaceStudy
{
    private const string Name = "subspace";

    /// <summary>The rule I_2, since the two templates may be in two groups.</summary>
    private const int Depth = 2;

    public static void AddTo(Report report, int templateCount, double[] snrs, double falseAlarmRate, Trials trials)
    {
        var settings = (
            from snr in snrs
            from size in CompressionPlot.GroupSizes(templateCount)
            from signal in Signals(Scheme.Partition(templateCount, size))
            select (snr, signal)).ToArray();
        Measurement[] points = [.. settings.Select((setting, index) =>
        {
            var (snr, (name, scheme, bank, search)) = setting;
            var (rocs, searches) =
                new Experiment(bank, scheme, snr) { Searches = [search] }.Run(trials.Part(index, settings.Length));
            return new Measurement(scheme, snr, "max") { Series = name }.From(rocs[0], falseAlarmRate, searches[0]);
        })];

        ReportSection section = report.Add(
            Name,
            "Signals between two templates (Sec. III B)",
            $"{templateCount} orthogonal templates in groups of P = 1, 2, 4, … A 2-D signal is an equal mix of two "
            + $"templates, which are together in one group or apart. A point is {trials.Count} trials of each kind.");
        foreach (Measurement point in points)
        {
            section.Rows.Add(point.ToRow());
            section.Rows[^1].Add("signal", point.Series);
        }

        section.Figures.AddRange(
            CompressionPlot.Discrimination(Name, "By the largest conic statistic, with κ = 1 − M/N.", points),
            CompressionPlot.Identification(
                Name, "The two loudest groups are searched. Both templates of a 2-D signal must be found.", points));
    }

    private static IEnumerable<(string, Scheme, BankModel, Func<Experiment.Search>)> Signals(Scheme scheme)
    {
        int count = scheme.TemplateCount;
        yield return ("1-D", scheme, new OrthogonalBank(count), Searches.Standard(scheme, Depth));
        if (scheme.GroupCount > 1)
            yield return TwoDimensional("2-D apart", partner: count - 1);
        if (scheme.GroupCount < count)
            yield return TwoDimensional("2-D together", partner: 1);

        (string, Scheme, BankModel, Func<Experiment.Search>) TwoDimensional(string name, int partner) =>
            (name, scheme, new TwoTemplateSignal(count, partner), Searches.Pair(scheme, Depth, partner));
    }
}
