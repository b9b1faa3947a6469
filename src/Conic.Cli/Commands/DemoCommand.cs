using System.CommandLine;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary><c>conic demo</c>: a whole search on simulated data, by the conic method and by the flat one.</summary>
internal sealed class DemoCommand : Subcommand
{
    private const int SampleRate = 2048, Seconds = 256;
    private const double StartTime = 1_000_000_000, Threshold = 6.5;

    private static readonly Injection Signal = new(new Template(7.3, 4.6, 0.25, 0.1), StartTime + 171.3, 1, Snr: 11);

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Seeds the noise.",
        HelpName = "SEED",
        DefaultValueFactory = _ => 1,
    };

    public DemoCommand(Terminal terminal)
        : base(terminal, "demo", "Simulate noise and a signal, search for it, and show the work saved.",
            "conic demo") =>
        Add(_seed);

    protected override void Run(ParseResult arguments)
    {
        TextWriter text = Terminal.Output;
        var options = new CompressionOptions { SnrThreshold = Threshold };
        NoiseCurve noise = DesignNoise.AdvancedLigo();
        using var strain = new InjectedStrain(
            new GaussianNoise(noise, SampleRate, Seconds, arguments.GetValue(_seed), StartTime), [Signal], noise,
            options.LowFrequency);
        text.WriteLine($"Simulated {Seconds} s of Advanced LIGO noise, with a signal of SNR {Signal.Snr} at "
            + $"{Signal.EndTime:F4}, chirp mass {Signal.Template.ChirpMass:G5}.");

        Template[] templates = [.. Grid()];
        int Search(SearchMethod method)
        {
            text.WriteLine($"\n{method} method");
            var bank = SearchBank.Compress(templates, noise, options with { Method = method });
            using var search = new StrainSearch(bank, noise, SampleRate, StartTime);
            var summary = new SearchSummary(bank);
            foreach (Trigger trigger in search.Run(strain))
                summary.Add(trigger);
            summary.Print(text, strain, search.Work);
            return search.Work.FullLengthFilters;
        }

        int conic = Search(SearchMethod.Conic);
        Search(SearchMethod.Flat);
        text.WriteLine(
            $"\nWork saved: one full-length filter for every {(double)templates.Length / conic:F0} templates.");
    }

    /// <summary>
    /// Chirp masses from 4.5 to 6, evenly spaced in duration, with three mass ratios and seven spins.
    /// </summary>
    private static IEnumerable<Template> Grid() =>
        from step in Enumerable.Range(0, 100)
        from ratio in (double[])[1, 2, 3]
        from spin in Enumerable.Range(-3, 7)
        let chirpMass = Math.Pow(double.Lerp(Math.Pow(4.5, -5.0 / 3), Math.Pow(6, -5.0 / 3), step / 99.0), -0.6)
        let lighter = chirpMass / new Template(ratio, 1).ChirpMass
        select new Template(ratio * lighter, lighter, 0.15 * spin, 0.15 * spin);
}
