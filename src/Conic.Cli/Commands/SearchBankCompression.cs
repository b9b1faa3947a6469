using System.CommandLine;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary>The half of <c>conic compress</c> that groups binaries for a search over time and phase.</summary>
internal sealed class SearchBankCompression(Terminal terminal, NoiseFlags noiseFlags)
{
    private readonly CompressionFlags _flags = new();

    public Option[] Options => _flags.Options;

    public bool TakesWaveforms(ParseResult arguments) => _flags.WaveformRate(arguments) is not null;

    public void Run(ParseResult arguments, string path, string output)
    {
        var input = new BankInput(path, _flags, arguments);
        CompressionOptions options = input.Options;
        NoiseCurve noise = noiseFlags.Read(arguments)
            ?? throw new UsageException("binaries are grouped for a detector's noise: give it with --asd or --psd.");

        // A bad path should fail before the work, not after it.
        AtomicFile.CreateSeekable(output).Dispose();
        SearchBank bank = input.Compress(terminal, noise, noiseFlags.Path(arguments)!);
        bank.Save(output);
        terminal.Error.WriteLine(
            $"Made {Wording.Count(bank.GroupCount, "group")} of {Wording.Count(bank.Templates.Count, "template")}, "
            + $"for a threshold of {options.SnrThreshold} and a recovery of {options.Recovery}. "
            + $"Expected speed-up of the filtering over the flat method: {bank.ExpectedSpeedUp:0.#}.");
    }
}
