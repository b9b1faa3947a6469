using System.CommandLine;
using Conic.Formats.Npy;
using Conic.Studies;
using Conic.Studies.Compare;

namespace Conic.Cli;

/// <summary><c>conic study compare</c>: whether to compress the user's own bank, and how.</summary>
internal sealed class CompareStudyCommand : RateStudy
{
    private static readonly InputRole Templates = new("a .npy array of templates, one to a row", FileKind.Array);

    private readonly InputArgument<string> _templates = new("TEMPLATES", Templates)
    {
        Description = "A .npy array of whitened templates, one to a row.",
    };

    private readonly Option<double> _snr = Flag.Of("--snr", "SNR", "The signals' true SNR.", 6.0);

    public CompareStudyCommand(Terminal terminal)
        : base(terminal, "compare", "Compare flat, conic, coarsened and singular-value searches of your own bank.",
            defaultTrials: 20_000, "conic study compare templates.npy --snr 6 -o comparison") =>
        Declare(_templates, _snr);

    protected override int MostTrials => Tournament.MostTrials;

    protected override Func<Trials, Report> Prepare(ParseResult arguments, double falseAlarmRate)
    {
        double snr = CheckedSnr(arguments.GetValue(_snr));
        string path = arguments.GetRequiredValue(_templates);
        Vectors templates = Blame.On(path, () => Read(path));
        var comparison = new Comparison(templates, snr, falseAlarmRate);
        return trials => comparison.Run($"How to search {Path.GetFileName(path)}", trials);
    }

    protected override string Conclusion(Report report) => report.Sections[^1].Text;

    private static Vectors Read(string path)
    {
        using var reader = NpyReader.Open(path);
        return Comparison.Read((_, samples) => reader.Read(samples), reader.RowCount, reader.RowLength);
    }
}
