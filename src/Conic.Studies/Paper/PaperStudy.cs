using Conic.Studies.TaylorT2;

namespace Conic.Studies;

/// <summary>Every result plot of Chua and Gair's paper.</summary>
internal static class PaperStudy
{
    /// <summary>The size of the banks of Secs. II and III.</summary>
    public const int TemplateCount = 256;

    /// <summary>The SNRs of Secs. II and III.</summary>
    public static double[] Snrs => [10, 4, 2];

    public static Report Run(double falseAlarmRate, Trials trials)
    {
        var report = new Report("The experiments of Chua & Gair, Phys. Rev. D 93, 122001 (2016)");
        SchemeComparison.AddTo(report, Snrs, falseAlarmRate, trials.Between(0, 0.15));
        SinusoidStudy.AddTo(report, TemplateCount, Snrs, falseAlarmRate, trials.Between(0.15, 0.4));
        SubspaceStudy.AddTo(report, TemplateCount, Snrs, falseAlarmRate, trials.Between(0.4, 0.6));
        new TaylorStudy(TaylorStudy.DefaultSnrs, falseAlarmRate)
            .AddTo(report, new TaylorBank(full: false, trials.Threads), trials.Between(0.6, 1));
        return report;
    }
}
