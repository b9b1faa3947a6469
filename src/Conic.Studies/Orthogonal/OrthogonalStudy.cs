namespace Conic.Studies;

/// <summary>Detection and identification by one scheme on an orthogonal bank.</summary>
internal static class OrthogonalStudy
{
    public static Report Run(Scheme scheme, double snr, double falseAlarmRate, Trials trials)
    {
        var (rocs, search) = Measure(scheme, snr, trials, snr);
        var report = new Report($"{scheme.Name} on an orthogonal bank");
        ReportSection section = report.Add(
            "orthogonal",
            $"{scheme.TemplateCount} templates in {scheme.GroupCount} conic templates, at an SNR of {snr}",
            $"{trials.Count} trials of noise, and as many with one template as the signal (seed {trials.Seed}). "
            + $"Identification is by the rule I{Searches.CheapestDepth(scheme)}, over all trials with a signal.");
        section.Rows.Add(new Measurement(scheme, snr, "max").From(rocs[0], falseAlarmRate, search).ToRow());
        section.Rows.Add(new Measurement(scheme, snr, "optimal").From(rocs[1], falseAlarmRate, search).ToRow());
        section.Figures.Add(RocPlot.Of(
            "roc",
            "Receiver operating characteristic",
            "The optimal statistic is the likelihood ratio at the true SNR; the other is the largest conic statistic.",
            [RocPlot.CurveOf(rocs[1], "Optimal", 0), RocPlot.CurveOf(rocs[0], "Maximum", 1)]));
        return report;
    }

    /// <summary>The ROC of X_max, then of X_opt at each amplitude; and the cheapest identification.</summary>
    public static (Roc[] Detection, SearchRecord Identification) Measure(
        Scheme scheme, double snr, Trials trials, params double[] amplitudes)
    {
        var (rocs, searches) = new Experiment(new OrthogonalBank(scheme.TemplateCount), scheme, snr)
        {
            Statistics = [Experiment.Max, .. amplitudes.Select(amplitude => Optimal(scheme, amplitude))],
            Searches = [Searches.Cheapest(scheme)],
        }.Run(trials);
        return (rocs, searches[0]);
    }

    /// <summary>ln X_opt, for a signal of this amplitude.</summary>
    public static Func<Experiment.Statistic> Optimal(Scheme scheme, double amplitude) => () =>
    {
        var optimal = OptimalStatistic.For(scheme);
        return conic => optimal.Log(conic, amplitude);
    };
}
