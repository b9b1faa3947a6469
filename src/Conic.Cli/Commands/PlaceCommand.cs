using System.CommandLine;
using System.Globalization;
using Conic.Search;

namespace Conic.Cli;

/// <summary><c>conic place</c>: a template bank for a range of masses and spins.</summary>
internal sealed class PlaceCommand : Subcommand
{
    private const int TrialSignals = 5000;

    private static readonly PlacementOptions Defaults = new(default, default);

    private readonly Option<string> _mass = Flag.Required<string>(
        "--mass", "LEAST:MOST", "The range of each body's mass, in solar masses in the detector's frame.");

    private readonly Option<string> _spin =
        Flag.Of("--spin", "LEAST:MOST", "The range of each body's aligned spin.", "0:0");

    private readonly Option<double> _match = Flag.Of(
        "--min-match", "MATCH", "The minimal match of a signal with its best template.", Defaults.MinimalMatch);

    private readonly WaveformFlags _waveforms = new();
    private readonly Option<int> _seed = Flag.Seed("the proposals and the trial signals", Defaults.Seed);
    private readonly NoiseFlags _noise = new(", in which templates are matched.");
    private readonly Option<string?> _output = Flag.Output("the bank, as CSV");

    public PlaceCommand(Terminal terminal)
        : base(
            terminal,
            "place",
            "Place a template bank, and measure how well it covers random signals.",
            "conic place --mass 2:8 --spin -0.9:0.9 --min-match 0.97 --asd asd.txt -o bank.csv") =>
        Declare([_mass, _spin, _match, .. _noise.Options, .. _waveforms.Options, _seed, _output]);

    protected override void Run(ParseResult arguments)
    {
        var options = new PlacementOptions(Range(arguments, _mass), Range(arguments, _spin))
        {
            MinimalMatch = arguments.GetValue(_match),
            Seed = arguments.GetValue(_seed),
            Search = _waveforms.Apply(arguments, Defaults.Search),
        };
        Blame.OnFlags(options.Validate);
        NoiseCurve noise = _noise.ReadRequired(arguments);
        string noisePath = _noise.Path(arguments)!;
        Blame.On(noisePath, () => noise.RequireBand(options.Search.LowFrequency, options.Search.HighFrequency));

        using var result = ResultFile.Open(Terminal, arguments.GetValue(_output), noisePath);
        StochasticBank bank =
            Terminal.WithProgress("Placing", progress => StochasticBank.Place(options, noise, progress));
        Template[] templates = bank.Templates;
        Write(result.Text, templates, options.Search.Approximant);
        result.Commit();

        FittingFactors fit = bank.Measure(TrialSignals);
        Terminal.Error.WriteLine($"Placed {Wording.Count(templates.Length, "template")}.");
        Terminal.Error.WriteLine($"Fitting factors of {fit.Signals} fresh random signals: median {fit.Median:F4}, "
            + $"1st percentile {fit.FirstPercentile:F4}, {100 * fit.Covered:F1}% at {options.MinimalMatch} or above.");
    }

    private static (double Least, double Most) Range(ParseResult arguments, Option<string> option)
    {
        string text = arguments.GetRequiredValue(option);
        static bool IsNumber(string part, out double value) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && !double.IsNaN(value);
        if (text.Split(':') is not [var from, var to]
            || !IsNumber(from, out double least) || !IsNumber(to, out double most))
        {
            throw new UsageException($"{option.Name} is '{text}', but must be two numbers, as LEAST:MOST.");
        }

        return least <= most
            ? (least, most)
            : throw new UsageException($"{option.Name} is {text}, but the least comes first: write {to}:{from}.");
    }

    private static void Write(TextWriter text, Template[] templates, Approximant named)
    {
        (string column, string cell) = named == Approximant.Auto ? ("", "") : (",approximant", $",{named}");
        text.WriteLine($"mass1,mass2,spin1z,spin2z{column}");
        foreach (Template t in templates)
            text.WriteLine($"{t.Mass1},{t.Mass2},{t.Spin1z},{t.Spin2z}{cell}");
    }
}
