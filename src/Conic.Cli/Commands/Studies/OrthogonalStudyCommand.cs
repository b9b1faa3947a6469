using System.CommandLine;
using Conic.Studies;

namespace Conic.Cli;

/// <summary><c>conic study orthogonal</c>: one scheme on a bank of orthogonal templates.</summary>
internal sealed class OrthogonalStudyCommand : RateStudy
{
    private const int MostTemplates = 1 << 16;

    private readonly Option<string> _scheme = Flag.Required<string>(
        "--scheme", "SCHEME", "The way to group the templates, such as partition:16, base:4 or binomial:10,4.");

    private readonly Option<int> _templates =
        Flag.Of("--templates", "N", "The number of templates.", PaperStudy.TemplateCount);

    private readonly Option<double> _snr = Flag.Of("--snr", "SNR", "The signal's true SNR.", 10.0);

    public OrthogonalStudyCommand(Terminal terminal)
        : base(terminal, "orthogonal", "Measure one scheme on a bank of orthogonal templates.", 100_000,
            "conic study orthogonal --scheme base:4 --templates 256 --snr 10 --trials 100000 -o results") =>
        Declare(_scheme, _templates, _snr);

    protected override Func<Trials, Report> Prepare(ParseResult arguments, double falseAlarmRate)
    {
        double snr = CheckedSnr(arguments.GetValue(_snr));
        int templateCount = arguments.InRange(_templates, 1, MostTemplates);
        Scheme scheme = Blame.OnFlags(() => Scheme.Parse(arguments.GetRequiredValue(_scheme), templateCount));
        return trials => OrthogonalStudy.Run(scheme, snr, falseAlarmRate, trials);
    }
}
