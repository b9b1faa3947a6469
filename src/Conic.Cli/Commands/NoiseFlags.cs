using System.CommandLine;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary><c>--asd</c> and <c>--psd</c>. <paramref name="purpose"/> ends the help's sentence on them.</summary>
internal sealed class NoiseFlags(string purpose)
{
    private readonly Option<string?> _asd = new("--asd")
    {
        Description = $"The noise, as two columns of frequency and amplitude{purpose}",
        HelpName = "FILE",
    };

    private readonly Option<string?> _psd = new("--psd")
    {
        Description = "The same, as frequency and one-sided power.",
        HelpName = "FILE",
    };

    public Option[] Options => [_asd, _psd];

    /// <summary>The file that either flag names, or null.</summary>
    public string? Path(ParseResult arguments) => (arguments.GetValue(_asd), arguments.GetValue(_psd)) switch
    {
        (not null, not null) => throw new UsageException("give the noise with --asd or with --psd, not both."),
        var (asd, psd) => asd ?? psd,
    };

    public NoiseCurve? Read(ParseResult arguments) => Path(arguments) is not { } path ? null
        : arguments.GetValue(_asd) is null ? NoiseCurveFile.ReadPsd(path)
        : NoiseCurveFile.ReadAsd(path);
}
