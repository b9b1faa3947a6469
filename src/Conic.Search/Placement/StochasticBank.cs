namespace Conic.Search;

/// <summary>
/// A bank placed at random: a proposal is kept unless a template already matches it (Harry, Allen and Sathyaprakash
/// 2009, arXiv:0908.2090).
/// </summary>
internal sealed class StochasticBank
{
    public const int MostTemplates = 1_000_000;

    /// <summary>A strip is full once a round of proposals finds at most this share of it uncovered.</summary>
    private const double Uncovered = 0.007;

    private const int ShortestRound = 1000;

    private readonly PlacementOptions _options;
    private readonly SketchBand _band;
    private readonly Neighbourhood _placed;
    private readonly List<Template> _templates = [];

    private StochasticBank(PlacementOptions options, NoiseCurve noise)
    {
        _options = options;
        _band = new SketchBand(noise, options.Search.LowFrequency, options.Search.HighFrequency);
        _placed = new Neighbourhood(_band, options.MinimalMatch);
    }

    private enum Stream
    {
        Forecast,
        Proposals,
        Signals,
    }

    /// <summary>The templates by ascending chirp mass, the heavier body first.</summary>
    public Template[] Templates => [.. _templates.OrderBy(template => template.ChirpMass)];

    /// <exception cref="ArgumentException">The options are out of range, or call for too many templates.</exception>
    public static StochasticBank Place(PlacementOptions options, NoiseCurve noise, IProgress<double>? progress = null)
    {
        options.Validate();
        var bank = new StochasticBank(options, noise);
        ChirpMassStrip[] strips = ChirpMassStrip.Covering(options);
        double[] sizes = bank.Forecast(strips);

        RandomStream random = bank.Random(Stream.Proposals);
        double done = 0, total = sizes.Sum();
        for (int i = 0; i < strips.Length; i++)
        {
            bank.Fill(strips[i], random);
            progress?.Report(Math.Min(1, (done += sizes[i]) / total));
        }

        return bank;
    }

    /// <summary>Tries the bank on signals that played no part in placing it, uniform in masses and spins.</summary>
    public FittingFactors Measure(int signals)
    {
        RandomStream random = Random(Stream.Signals);
        double BestMatch(int _) => _placed.BestMatch(_band.Sketch(_options.RandomSignal(random)));
        return FittingFactors.Of(Enumerable.Range(0, signals).Select(BestMatch), _options.MinimalMatch);
    }

    private static void RequireRoom(double templates)
    {
        if (templates > MostTemplates)
        {
            throw new ArgumentException($"This range needs more than {MostTemplates:N0} templates. Narrow the masses "
                + "or the spins, lower the minimal match, or raise the low frequency.");
        }
    }

    private RandomStream Random(Stream stream) => new(_options.Seed, (long)stream);

    /// <summary>Roughly how many templates each strip needs, from how soon random binaries begin to match.</summary>
    /// <remarks>As with birthdays, n draws among N distinct waveforms hold about n² / 2N matching pairs.</remarks>
    private double[] Forecast(ChirpMassStrip[] strips)
    {
        const int Pairs = 50;
        const double TemplatesPerWaveform = 2.2; // Templates placed at random overlap.

        RandomStream random = Random(Stream.Forecast);
        var sizes = new double[strips.Length];
        double before = 0;
        for (int i = 0; i < strips.Length; before += sizes[i++])
        {
            var drawn = new Neighbourhood(_band, _options.MinimalMatch);
            for (int draws = 1, pairs = 0; pairs < Pairs; draws++)
            {
                Sketch sketch = _band.Sketch(strips[i].Draw(random));
                pairs += drawn.CountMatches(sketch);
                drawn.Add(sketch);
                sizes[i] = TemplatesPerWaveform * draws * draws / (2 * Pairs);
                RequireRoom(before + sizes[i]);
            }
        }

        return sizes;
    }

    private void Fill(ChirpMassStrip strip, RandomStream random)
    {
        int first = _templates.Count, proposals, before;
        do
        {
            before = _templates.Count;
            proposals = Math.Max(ShortestRound, before - first);
            for (int i = 0; i < proposals; i++)
            {
                Sketch proposal = _band.Sketch(strip.Draw(random));
                if (_placed.Covers(proposal))
                    continue;
                _placed.Add(proposal);
                _templates.Add(proposal.Template);
            }

            RequireRoom(_templates.Count);
        }
        while (_templates.Count - before > Uncovered * proposals);
    }
}
