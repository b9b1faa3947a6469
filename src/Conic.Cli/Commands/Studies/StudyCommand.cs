using System.CommandLine;

namespace Conic.Cli;

/// <summary><c>conic study</c>: the Monte Carlo experiments.</summary>
internal sealed class StudyCommand : Subcommand
{
    public StudyCommand(Terminal terminal)
        : this(terminal, Studies(terminal))
    {
    }

    private StudyCommand(Terminal terminal, Study[] studies)
        : base(terminal, "study", "Measure detection and identification by simulation, and plot them.",
            [.. studies.Select(study => study.Examples[0])])
    {
        foreach (Study study in studies)
            Add(study);
    }

    protected override void Run(ParseResult arguments) => throw new UsageException(
        $"name a study: {string.Join(", ", Subcommands.Select(study => study.Name))}. See 'conic study --help'.");

    private static Study[] Studies(Terminal terminal) =>
    [
        new OrthogonalStudyCommand(terminal),
        SweepStudyCommand.Sinusoid(terminal),
        SweepStudyCommand.Subspace(terminal),
        new TaylorStudyCommand(terminal),
        new CompareStudyCommand(terminal),
        new SearchStudyCommand(terminal),
        new PaperStudyCommand(terminal),
    ];
}
