using System.CommandLine;
using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary><c>--asd</c> and <c>--psd</c>. <paramref name="purpose"/> ends the help's sentence on them.</summary>
internal sealed class NoiseFlags(string purpose)
{
    /// <summary>Far above any detector's PSD, and below what a column of masses would give.</summary>
    private const double SuspectPsd = 1e-4;

    private readonly InputOption<string?> _asd = new("--asd", InputRole.Noise)
    {
        Description = $"The noise curve, as two columns of frequency and amplitude{purpose}",
    };

    private readonly InputOption<string?> _psd = new("--psd", InputRole.Noise)
    {
        Description = "The same, as frequency and one-sided power.",
    };

    public Option[] Options => [_asd, _psd];

    /// <summary>The file that either flag names, or null.</summary>
    public string? Path(ParseResult arguments) => (arguments.GetValue(_asd), arguments.GetValue(_psd)) switch
    {
        (not null, not null) => throw new UsageException("give the noise curve with --asd or with --psd, not both."),
        var (asd, psd) => asd ?? psd,
    };

    public NoiseCurve? Read(ParseResult arguments)
    {
        if (Path(arguments) is not { } path)
            return null;

        NoiseCurve curve = Read(path, isPsd: arguments.GetValue(_psd) is not null);
        return curve.Psd(curve.MinFrequency) > SuspectPsd && FileKinds.Guess(path) == FileKind.TemplateBank
            ? throw Blame.Fault(path, "these columns are masses, not noise.")
            : curve;
    }

    public NoiseCurve ReadRequired(ParseResult arguments) => Read(arguments)
        ?? throw new UsageException("a bank is made for a detector's noise: give its curve with --asd or --psd.");

    private NoiseCurve Read(string path, bool isPsd)
    {
        try
        {
            return isPsd ? NoiseCurveFile.ReadPsd(path) : NoiseCurveFile.ReadAsd(path);
        }
        catch (InvalidDataException error) when (FileKinds.Guess(path) == FileKind.NoiseCurve)
        {
            throw new InvalidDataException($"{error.Message} Give it with {(isPsd ? _asd : _psd).Name}.", error);
        }
    }
}
