using Conic.Search;

namespace Conic.Studies.Search;

/// <summary>Draws signals that lie between a bank's templates, from sources spread uniformly in volume.</summary>
internal sealed class SignalPopulation(IEnumerable<Template> bank, double threshold, int seed)
{
    /// <summary>Seconds from one merger to the next, on average. They are never under two apart.</summary>
    public const double Spacing = 3;

    /// <summary>How many signals it takes to sweep the bank once.</summary>
    public const int Sweep = 128;

    private const int Neighbours = 32;

    private readonly Template[] _byChirpMass = [.. bank.Select(HeavierFirst).OrderBy(template => template.ChirpMass)];
    private readonly RandomStream _random = new(seed);

    /// <summary>The least optimal SNR. Noise seldom lifts a weaker signal over the threshold.</summary>
    public double Faintest => Math.Max(threshold - 2.5, threshold / 2);

    /// <summary>The next signals, in order of time from <paramref name="start"/>.</summary>
    /// <remarks>
    /// Chirps that cross in time and frequency are noise to each other. These sweep up and down in chirp mass, so
    /// that neighbours run side by side, and can follow each other closely.
    /// </remarks>
    public Injection[] Draw(int count, double start) =>
    [
        .. Enumerable.Range(0, count).Select(_ => Binary()).Chunk(Sweep)
            .SelectMany((sweep, number) => sweep.OrderBy(binary => (number % 2 == 0 ? 1 : -1) * binary.ChirpMass))
            .Select((binary, slot) => new Injection(
                binary, start + slot * Spacing + _random.Uniform(), Math.Tau * _random.Uniform(),
                Snr: Faintest / Math.Cbrt(_random.Uniform()))),
    ];

    private static Template HeavierFirst(Template t) =>
        t.Mass1 >= t.Mass2 ? t : new(t.Mass2, t.Mass1, t.Spin2z, t.Spin1z);

    /// <summary>Between two templates of like chirp mass, whose mass ratios and spins may lie far apart.</summary>
    private Template Binary()
    {
        int count = _byChirpMass.Length, first = _random.Below(count);
        int least = Math.Max(0, first - Neighbours), most = Math.Min(count - 1, first + Neighbours);
        int second = least + _random.Below(most - least);
        if (second >= first && second < most)
            second++;

        Template a = _byChirpMass[first], b = _byChirpMass[second];
        double share = double.Lerp(0.2, 0.8, _random.Uniform());
        double eta = Between(t => t.SymmetricMassRatio), total = Between(t => t.ChirpMass) / Math.Pow(eta, 0.6);
        double excess = Math.Sqrt(Math.Max(0, 1 - 4 * eta));
        return new(total * (1 + excess) / 2, total * (1 - excess) / 2, Between(t => t.Spin1z), Between(t => t.Spin2z));

        double Between(Func<Template, double> parameter) => double.Lerp(parameter(a), parameter(b), share);
    }
}
