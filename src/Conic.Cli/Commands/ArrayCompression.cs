using System.CommandLine;

namespace Conic.Cli.Commands;

/// <summary>The half of <c>conic compress</c> that sums the rows of an array.</summary>
internal sealed class ArrayCompression(Terminal terminal, NoiseFlags noise)
{
    private readonly SchemeFlags _scheme = new();
    private readonly WhiteningFlags _whitening = new(noise);

    private readonly Option<double?> _keptShare = new("--kept-share")
    {
        Description = "Work inside the fewest singular vectors that keep this share of every template, such as 0.9999.",
        HelpName = "SHARE",
    };

    private readonly Option<string> _storage = new Option<string>("--storage")
    {
        Description = "How to store the conic templates. int16 is faster for a few segments at a time.",
        DefaultValueFactory = _ => "float32",
    }.AcceptOnlyFromAmong("float32", "int16");

    public Option[] Options => [.. _scheme.Options, _storage, _keptShare, _whitening.SampleRate];

    public bool IsAskedFor(ParseResult arguments) => _scheme.IsGiven(arguments);

    public void Run(ParseResult arguments, string path, string output)
    {
        ResultFile.DistinctFrom(output, _scheme.InputPath(arguments));
        using var templates = new TemplateFile(path);
        double? keptShare = arguments.GetValue(_keptShare);
        if (keptShare is not (null or (>= SingularBasis.LeastShare and <= SingularBasis.MostShare)))
            throw new UsageException(
                $"--kept-share must be from {SingularBasis.LeastShare} to {SingularBasis.MostShare}.");

        templates.Whitener = _whitening.Read(arguments, templates.Length);
        Scheme scheme = _scheme.For(arguments, templates, terminal);
        var storage = Enum.Parse<TemplateStorage>(arguments.GetRequiredValue(_storage), ignoreCase: true);
        var options = new BankOptions { Storage = storage, KeptShare = keptShare };
        terminal.WithProgress("Compressing", progress => Blame.On(path, () =>
            ConicBank.BuildFile(output, templates.Read, templates.Length, scheme, options, progress)));
        terminal.Error.WriteLine(
            $"Summed {Wording.Count(scheme.TemplateCount, "template")} of length {templates.Length} "
            + $"into {Wording.Count(scheme.GroupCount, "conic template")}.");
    }
}
