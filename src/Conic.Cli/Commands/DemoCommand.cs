using System.CommandLine;
using Conic.Search;

namespace Conic.Cli;

/// <summary><c>conic demo</c>: a whole search on simulated data, by the conic method and by the flat one.</summary>
internal sealed class DemoCommand : Subcommand
{
    private const int SampleRate = 2048, Seconds = 256;
    private const double StartTime = 1_000_000_000, Threshold = 6.5;

    private static readonly Injection Signal = new(
        new Template(7.3, 4.6, 0.25, 0.1) { Approximant = Approximant.IMRPhenomD }, StartTime + 171.3, 1, Snr: 11);

    private static readonly PlacementOptions Range = new(Mass: (4, 8), Spin: (-0.3, 0.3));

    private readonly Option<int> _seed = Flag.Seed("the noise", 1);

    public DemoCommand(Terminal terminal)
        : base(
            terminal,
            "demo",
            "Simulate noise and a signal, search for it, and show the work saved.",
            "conic demo") => Declare(_seed);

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

        Template[] templates = StochasticBank.Place(Range, noise).Templates;
        text.WriteLine($"Placed {templates.Length} templates for masses from {Range.Mass.Least} to {Range.Mass.Most} "
            + $"and spins within {Range.Spin.Most}, at a minimal match of {Range.MinimalMatch}.");

        int Search(SearchMethod method)
        {
            text.WriteLine($"\n{method} method");
            var bank = SearchBank.Compress(templates, noise, options with { Method = method });
            using var search = new StrainSearch(bank, noise, SampleRate, StartTime);
            var summary = new SearchSummary(bank);
            foreach (Trigger trigger in search.Run(strain))
                summary.Add(trigger);
            summary.Print(text, search.SearchedSpans, search.Gates, search.Work);
            return search.Work.FullLengthFilters;
        }

        int conic = Search(SearchMethod.Conic);
        Search(SearchMethod.Flat);
        text.WriteLine(
            $"\nWork saved: one full-length filter for every {(double)templates.Length / conic:F0} templates.");
    }
}
