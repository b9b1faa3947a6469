using System.CommandLine;
using Conic.Studies;
using Conic.Studies.Compare;

namespace Conic.Cli;

/// <summary><c>conic study paper</c>: every result plot of the paper.</summary>
internal sealed class PaperStudyCommand(Terminal terminal) : RateStudy(
    terminal, "paper", "Make every result plot of Chua and Gair's paper.", 100_000, "conic study paper -o results")
{
    protected override int MostTrials => Tournament.MostTrials;

    protected override Func<Trials, Report> Prepare(ParseResult arguments, double falseAlarmRate) =>
        trials => PaperStudy.Run(falseAlarmRate, trials);
}
