using System.CommandLine;
using Conic.Studies;

namespace Conic.Cli;

/// <summary><c>conic study sinusoid</c> and <c>subspace</c>: one bank, over group sizes and SNRs.</summary>
internal sealed class SweepStudyCommand : RateStudy
{
    private const int MostTemplates = 4096;

    private readonly Sweep _sweep;

    private readonly Option<int> _templates =
        Flag.Of("--templates", "N", "The number of templates.", PaperStudy.TemplateCount);

    private readonly Option<double[]> _snrs = Flag.Of("--snr", "SNR", "One or more true SNRs.", PaperStudy.Snrs);

    private SweepStudyCommand(Terminal terminal, string name, string description, Sweep sweep)
        : base(terminal, name, description, 100_000, $"conic study {name} --snr 10 4 --trials 20000 -o results")
    {
        _sweep = sweep;
        _snrs.AllowMultipleArgumentsPerToken = true;
        Declare(_templates, _snrs);
    }

    private delegate void Sweep(Report report, int templateCount, double[] snrs, double falseAlarmRate, Trials trials);

    public static Study Sinusoid(Terminal terminal) => new SweepStudyCommand(
        terminal, "sinusoid", "Compare partitions with coarsening, on overlapping sinusoids.", SinusoidStudy.AddTo);

    public static Study Subspace(Terminal terminal) => new SweepStudyCommand(
        terminal, "subspace", "Measure partitions on signals that lie between two templates.", SubspaceStudy.AddTo);

    protected override Func<Trials, Report> Prepare(ParseResult arguments, double falseAlarmRate)
    {
        int templateCount = arguments.InRange(_templates, 2, MostTemplates);
        double[] snrs = [.. arguments.GetRequiredValue(_snrs).Select(CheckedSnr).Distinct()];
        return trials =>
        {
            var report = new Report($"The {Name} study");
            _sweep(report, templateCount, snrs, falseAlarmRate, trials);
            return report;
        };
    }
}
