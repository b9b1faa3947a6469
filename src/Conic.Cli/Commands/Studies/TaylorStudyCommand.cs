using System.CommandLine;
using Conic.Studies;
using Conic.Studies.Compare;
using Conic.Studies.TaylorT2;

namespace Conic.Cli.Commands;

/// <summary><c>conic study taylor-t2</c>: the paper's Sec. IV.</summary>
internal sealed class TaylorStudyCommand : RateStudy
{
    private readonly Option<double?> _snr = new("--snr")
    {
        Description = "The signals' true SNR. [default: each of 4, 6 and 8]",
        HelpName = "SNR",
    };

    private readonly Option<bool> _full = new("--full")
    {
        Description = "Use templates of the whole year (2 GiB), not of its last eighth (256 MiB).",
    };

    public TaylorStudyCommand(Terminal terminal)
        : base(terminal, "taylor-t2", "Search the paper's 128 × 128 bank of inspirals in eLISA's noise.",
            defaultTrials: 100_000, "conic study taylor-t2 -o taylor", "conic study taylor-t2 --full --snr 6 -o taylor")
    {
        Add(_snr);
        Add(_full);
    }

    protected override int MostTrials => Tournament.MostTrials;

    protected override Func<Trials, Report> Prepare(ParseResult arguments, double falseAlarmRate)
    {
        double[] snrs = arguments.GetValue(_snr) is { } snr ? [CheckedSnr(snr)] : TaylorStudy.DefaultSnrs;
        var study = new TaylorStudy(arguments.GetValue(_full), snrs, falseAlarmRate);
        return trials =>
        {
            var report = new Report("The Taylor-T2 bank");
            study.AddTo(report, trials);
            return report;
        };
    }
}
