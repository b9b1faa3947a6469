using System.CommandLine;
using System.Globalization;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary><c>conic place</c>: a bank of binaries for a range of masses and spins.</summary>
internal sealed class PlaceCommand : Subcommand
{
    private const int TrialSignals = 5000;

    private static readonly PlacementOptions Defaults = new(default, default);

    private readonly Option<string> _mass = new("--mass")
    {
        Description = "The range of each body's mass, in solar masses in the detector's frame.",
        HelpName = "LEAST:MOST",
        Required = true,
    };

    private readonly Option<string> _spin = new("--spin")
    {
        Description = "The range of each body's aligned spin.",
        HelpName = "LEAST:MOST",
        DefaultValueFactory = _ => "0:0",
    };

    private readonly Option<double> _match = new("--min-match")
    {
        Description = "The match that a signal should have with its best template.",
        HelpName = "MATCH",
        DefaultValueFactory = _ => Defaults.MinimalMatch,
    };

    private readonly Option<double> _lowFrequency = new("--low-frequency")
    {
        Description = "Where matches start.",
        HelpName = "HZ",
        DefaultValueFactory = _ => Defaults.Search.LowFrequency,
    };

    private readonly Option<string?> _approximant = new Option<string?>("--approximant")
    {
        Description = "The waveform model. [default: TaylorF2 below a total mass of 4, else IMRPhenomD]",
    }.AcceptOnlyFromAmong(nameof(Approximant.TaylorF2), nameof(Approximant.IMRPhenomD));

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Seeds the proposals and the trial signals.",
        HelpName = "SEED",
        DefaultValueFactory = _ => Defaults.Seed,
    };

    private readonly NoiseFlags _noise = new(", in which templates are matched.");
    private readonly Option<string?> _output = OutputOption("the bank, as CSV");

    public PlaceCommand(Terminal terminal)
        : base(terminal, "place", "Place a bank of binaries, and measure how well it covers random signals.",
            "conic place --mass 2:8 --spin -0.9:0.9 --min-match 0.97 --asd asd.txt -o bank.csv")
    {
        Option[] options = [_mass, _spin, _match, .. _noise.Options, _lowFrequency, _approximant, _seed, _output];
        Array.ForEach(options, Add);
    }

    protected override void Run(ParseResult arguments)
    {
        var options = new PlacementOptions(Range(arguments, _mass), Range(arguments, _spin))
        {
            MinimalMatch = arguments.GetValue(_match),
            Seed = arguments.GetValue(_seed),
            Search = new()
            {
                LowFrequency = arguments.GetValue(_lowFrequency),
                Approximant = arguments.GetValue(_approximant) is { } name ? Enum.Parse<Approximant>(name) : default,
            },
        };
        Blame.OnFlags(options.Validate);
        NoiseCurve noise = _noise.Read(arguments)
            ?? throw new UsageException("a bank is placed for a detector's noise: give it with --asd or --psd.");

        using var result = ResultFile.Open(Terminal, arguments.GetValue(_output), _noise.Path(arguments));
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
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return text.Split(':') is [var first, var second]
            && IsNumber(first, out double least) && IsNumber(second, out double most) && least <= most
            ? (least, most)
            : throw new UsageException($"{option.Name} takes two numbers as LEAST:MOST, not '{text}'.");
    }

    private static void Write(TextWriter text, Template[] templates, Approximant named)
    {
        (string column, string cell) = named == Approximant.Auto ? ("", "") : (",approximant", $",{named}");
        text.WriteLine($"mass1,mass2,spin1z,spin2z{column}");
        foreach (Template t in templates)
            text.WriteLine(FormattableString.Invariant($"{t.Mass1},{t.Mass2},{t.Spin1z},{t.Spin2z}{cell}"));
    }
}
