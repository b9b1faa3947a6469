using System.CommandLine;

namespace Conic.Cli;

/// <summary><c>--scheme</c>, and the flags that some schemes need.</summary>
internal sealed class SchemeFlags
{
    private readonly Option<string> _scheme = Flag.Of<string>(
        "--scheme", "SCHEME", $"How to group the templates: {Scheme.Forms}. If in doubt, use clustered:16.");

    private readonly Option<string?> _grid =
        Flag.Of<string?>("--grid", "RxC", "The grid that blocks are cut from, such as 64x256. [default: equal axes]");

    private readonly Option<int> _seed = Flag.Seed("the random, clustered and medoids schemes", 0);

    public IEnumerable<Option> Options => [_scheme, _grid, _seed];

    public bool IsGiven(ParseResult arguments) => arguments.GetValue(_scheme) is not null;

    /// <summary>The file that the scheme is read from, if it names one.</summary>
    public string? InputPath(ParseResult arguments) =>
        arguments.GetRequiredValue(_scheme).Split(':', 2) is ["design", var path] ? path : null;

    /// <summary>The scheme for a file of templates, which clustering reads through once.</summary>
    public Scheme For(ParseResult arguments, TemplateFile templates, Terminal terminal)
    {
        string text = arguments.GetRequiredValue(_scheme);
        int seed = arguments.GetValue(_seed), groupSize = 0;
        Scheme? scheme = null;
        Blame.OnFlags(() =>
        {
            int[] grid = arguments.GetValue(_grid) is { } shape ? Scheme.Numbers($"--grid {shape}", shape, 'x') : [];
            if (text.Split(':', 2) is ["clustered" or "medoids", var size])
                groupSize = Scheme.Number(text, size);
            else
                scheme = Scheme.Parse(text, templates.Count, grid, seed);
        });
        return scheme ?? terminal.WithProgress("Clustering", progress => Blame.On(templates.Path, () =>
            Cluster(templates, text.StartsWith("medoids", StringComparison.Ordinal), groupSize, seed, progress)));
    }

    private static Scheme Cluster(TemplateFile file, bool medoids, int groupSize, int seed, IProgress<double> progress)
    {
        return medoids
            ? Scheme.Medoids(Read, file.Count, file.Length, groupSize, seed)
            : Scheme.Clustered(Read, file.Count, file.Length, groupSize, seed);

        void Read(int index, Span<double> samples)
        {
            file.Read(index, samples);
            progress.Report((index + 1.0) / file.Count);
        }
    }
}
