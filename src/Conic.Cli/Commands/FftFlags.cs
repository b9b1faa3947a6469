using System.CommandLine;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary>The flags that choose a search's Fourier transforms.</summary>
internal sealed class FftFlags
{
    private readonly Option<FftBackend> _fft = BackendFlags.Fft();

    private readonly Option<string?> _wisdom = new("--fftw-wisdom")
    {
        Description = "With --fft fftw: measure FFTW's plans, and keep them in this file for later runs.",
        HelpName = "FILE",
    };

    public Option[] Options => [_fft, _wisdom];

    /// <summary>Also loads the FFT library and its wisdom, so that their faults show before the work.</summary>
    public SearchOptions Read(ParseResult arguments)
    {
        var options =
            new SearchOptions { Fft = arguments.GetValue(_fft), FftwWisdom = arguments.GetValue(_wisdom) };
        if (options is { FftwWisdom: not null, Fft: not FftBackend.Fftw })
            throw new UsageException("--fftw-wisdom needs --fft fftw.");
        Blame.OnFlags(() => options.PrepareFft());
        return options;
    }
}
