using System.CommandLine;
using Conic.Search;

namespace Conic.Cli;

/// <summary>The flags that choose a search's Fourier transforms.</summary>
internal sealed class FftFlags
{
    private readonly ChoiceFlag<FftBackend> _fft =
        new("--fft", "The back end for Fourier transforms. 'conic info' shows what is installed.");

    private readonly Option<string?> _wisdom = Flag.Of<string?>(
        "--fftw-wisdom", "FILE", "With --fft fftw: measure FFTW's plans, and keep them in this file for later runs.");

    public Option[] Options => [_fft, _wisdom];

    public string? WisdomPath(ParseResult arguments) => arguments.GetValue(_wisdom);

    /// <summary>Also loads the FFT library and its wisdom, so that their faults show before the work.</summary>
    public SearchOptions Read(ParseResult arguments)
    {
        var options = new SearchOptions { Fft = _fft.Read(arguments), FftwWisdom = WisdomPath(arguments) };
        if (options is { FftwWisdom: not null, Fft: not FftBackend.Fftw })
            throw new UsageException("--fftw-wisdom needs --fft fftw.");
        Blame.OnFlags(options.PrepareFft);
        return options;
    }
}
