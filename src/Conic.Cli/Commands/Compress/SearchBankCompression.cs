using System.CommandLine;
using Conic.Search;

namespace Conic.Cli;

/// <summary>The half of <c>conic compress</c> that makes a search bank, for a search over time and phase.</summary>
internal sealed class SearchBankCompression(Terminal terminal, NoiseFlags noise)
{
    private readonly CompressionFlags _flags = new();

    public Option[] Options => _flags.Options;

    public bool TakesWaveforms(ParseResult arguments) => _flags.WaveformRate(arguments) is not null;

    public void Run(ParseResult arguments, string path, string output)
    {
        BankInput input = _flags.ReadBank(arguments, path);
        CompressionOptions options = input.Options;
        SearchBank bank = input.Compress(options, noise.ReadRequired(arguments), noise.Path(arguments)!, terminal);
        bank.Save(output);
        terminal.Error.WriteLine(
            $"Compressed {Wording.Count(bank.TemplateCount, "template")} into {Wording.Count(bank.GroupCount, "group")}"
            + $", for an SNR threshold of {options.SnrThreshold} and a recovery of {options.Recovery}. "
            + $"Expected speed-up of the filtering over the flat method: {bank.ExpectedSpeedUp:0.#}.");
    }
}
