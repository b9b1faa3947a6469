using System.CommandLine;
using Conic.Formats.Npy;

namespace Conic.Cli.Commands;

/// <summary><c>--scheme</c>, and the flags that some schemes need.</summary>
internal sealed class SchemeFlags
{
    private readonly Option<string> _scheme = new("--scheme")
    {
        Description = $"How to group the templates: {Scheme.Forms}. If in doubt, use clustered:16.",
        HelpName = "SCHEME",
        Required = true,
    };

    private readonly Option<string?> _grid = new("--grid")
    {
        Description = "The grid that blocks are cut from, such as 64x256. [default: equal axes]",
        HelpName = "RxC",
    };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Seeds the random, clustered and medoids schemes.",
        DefaultValueFactory = _ => 0,
    };

    public IEnumerable<Option> Options => [_scheme, _grid, _seed];

    /// <summary>The file that the scheme is read from, if it names one.</summary>
    public string? InputPath(ParseResult arguments) =>
        arguments.GetRequiredValue(_scheme).Split(':', 2) is ["design", var path] ? path : null;

    /// <summary>The scheme for a file of templates, which clustering reads through once.</summary>
    public Scheme For(ParseResult arguments, string path, int templateCount, Terminal terminal)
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
                scheme = Scheme.Parse(text, templateCount, grid, seed);
        });
        return scheme ?? terminal.WithProgress("Clustering", progress => Blame.On(path, () =>
            Cluster(path, text.StartsWith("medoids", StringComparison.Ordinal), groupSize, seed, progress)));
    }

    private static Scheme Cluster(string path, bool medoids, int groupSize, int seed, IProgress<double> progress)
    {
        using (FileStream file = File.OpenRead(path))
        {
            if (!file.CanSeek)
                throw new IOException($"{path}: clustering reads the templates twice, so they cannot come by a pipe.");
        }

        using NpyReader reader = NpyReader.Open(path);
        int count = (int)reader.RowCount;
        return medoids
            ? Scheme.Medoids(Read, count, reader.RowLength, groupSize, seed)
            : Scheme.Clustered(Read, count, reader.RowLength, groupSize, seed);

        void Read(int index, Span<double> samples)
        {
            reader.Read(samples);
            progress.Report((index + 1.0) / count);
        }
    }
}
