using System.CommandLine;

namespace Conic.Cli;

/// <summary>The half of <c>conic compress</c> that sums the rows of an array into a conic bank.</summary>
internal sealed class ArrayCompression(Terminal terminal, NoiseFlags noise)
{
    private readonly SchemeFlags _scheme = new();
    private readonly WhiteningFlags _whitening = new(noise);

    private readonly Option<double?> _keptShare = new("--kept-share")
    {
        Description = "Work inside the fewest singular vectors that keep this share of every template, such as 0.9999.",
        HelpName = "SHARE",
    };

    private readonly ChoiceFlag<TemplateStorage> _storage =
        new("--storage", "How to store the conic templates. int16 is faster for a few segments at a time.");

    public Option[] Options => [.. _scheme.Options, _storage, _keptShare, _whitening.SampleRate];

    public bool IsAskedFor(ParseResult arguments) => _scheme.IsGiven(arguments);

    public void Run(ParseResult arguments, string path, string output)
    {
        ResultFile.DistinctFrom(output, _scheme.InputPath(arguments));
        using var templates = new TemplateFile(path);
        double? keptShare = arguments.GetValue(_keptShare);
        if (keptShare is { } share)
            Flag.InRange(_keptShare, share, SingularBasis.LeastShare, SingularBasis.MostShare);

        templates.Whitener = _whitening.Read(arguments, templates.Length);
        Scheme scheme = _scheme.For(arguments, templates, terminal);
        var options = new BankOptions { Storage = _storage.Read(arguments), KeptShare = keptShare };
        terminal.WithProgress("Compressing", progress => Blame.On(path, () =>
            ConicBank.BuildFile(output, templates.Read, templates.Length, scheme, options, progress)));
        terminal.Error.WriteLine(
            $"Compressed {Wording.Count(scheme.TemplateCount, "template")} of length {templates.Length} "
            + $"into {Wording.Count(scheme.GroupCount, "group")}.");
    }
}
