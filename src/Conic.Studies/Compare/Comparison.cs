namespace Conic.Studies.Compare;

/// <summary>Flat, conic, coarsened and singular-value searches of one bank, for signals drawn from all of it.</summary>
/// <param name="Templates">The bank, at unit norm.</param>
/// <param name="Snr">The signals' true SNR, ρ.</param>
/// <param name="FalseAlarmRate">P_F.</param>
internal sealed record Comparison(Vectors Templates, double Snr, double FalseAlarmRate)
{
    /// <summary>The overlap with the signal at which a template localises it.</summary>
    public const double CloseOverlap = 0.9;

    private const int FewestTemplates = 4;

    /// <summary>The first is as good as the whole space, so all other trials can run inside it.</summary>
    private static readonly double[] KeptShares = [0.9999, 0.99, 0.9];

    private static readonly int[] GroupSizes = [2, 4, 16, 64, 256, 1024];

    /// <summary>Reads a bank at any scale.</summary>
    public static Vectors Read(TemplateSource source, long count, int length)
    {
        string shape = $"{count} templates of length {length}";
        if (count < FewestTemplates || length < 1)
            throw new ArgumentException($"A comparison needs {FewestTemplates} templates or more, not {shape}.");
        if (count > Array.MaxLength / length)
            throw new ArgumentException($"A comparison holds at most {Array.MaxLength} samples, not {shape}.");

        var templates = new Vectors(new float[count * length], length);
        var unit = new UnitTemplates(source, length);
        for (int index = 0; index < count; index++)
            unit.Read(index).CopyTo(templates[index]);
        return templates;
    }

    public Report Run(string title, Trials trials) => ComparisonReport.Of(
        title,
        $"{Templates.Count} templates of length {Templates.Length}. Each of {trials.Count} signals is one of them, at "
        + $"an SNR of {Snr} in white noise, and the false-alarm rate is {FalseAlarmRate}.",
        Measure(trials));

    /// <summary>Every setting of every method, starting with the flat bank. A high rank may leave no basis.</summary>
    public Contender[] Measure(Trials trials)
    {
        Strategy flat = Strategy.Flat(Contender.Flat, Templates.Count);
        var clusters = GroupSizes.Where(size => 2 * size <= Templates.Count)
            .Select(size => Strategy.Clusters(Templates, size, trials.Seed, Contender.Conic, Contender.Coarsened))
            .ToArray();
        Strategy[] plain = [flat, .. clusters.Select(pair => pair.Sums), .. clusters.Select(pair => pair.Medoids)];
        Strategy[] projected =
        [
            flat with { Method = Contender.Singular },
            .. clusters.Select(pair => pair.Sums with { Method = Contender.SingularConic }),
        ];
        trials.Progress?.Report(0.1);

        using SingularBasis? basis = BestBasis(out double[] shares);
        Vectors coordinates = basis is null ? Templates : Templates.In(basis);
        Vectors exact = shares.Length == KeptShares.Length ? coordinates.Normalized() : Templates;
        var everyTemplate = new Population(
            "all", exact, (signal, found) => exact.Overlap(signal, found) >= CloseOverlap,
            (signal, found) => signal == found);
        var clock = new SearchClock(Templates, Snr, trials.Seed);

        List<Contender> contenders = [.. Play(exact, plain, everyTemplate, trials.Between(0.2, 0.6)).Select(outcome =>
            new Contender(outcome, Basis: null, outcome.Evaluations, clock.Microseconds(outcome.Strategy, Templates)))];
        (int Rank, double KeptShare)[] cuts =
            [.. shares.Select(share => (Rank: RankFor(coordinates, share), share)).DistinctBy(cut => cut.Rank)];
        foreach (var (index, cut) in cuts.Index())
        {
            // Zeros stand for the vectors that are cut, so that every rank meets the same noise.
            Vectors kept = coordinates.Resized(cut.Rank).Normalized();
            Outcome[] outcomes = Play(
                kept.Resized(coordinates.Length), projected, everyTemplate with { Signals = coordinates },
                trials.Between(0.6, 1).Part(index, cuts.Length));
            contenders.AddRange(outcomes.Select(outcome => new Contender(
                outcome, cut, cut.Rank * (1 + outcome.Evaluations / Templates.Length),
                clock.Microseconds(outcome.Strategy, kept, basis))));
        }

        return [.. contenders];
    }

    /// <summary>The fewest leading coordinates that hold a share of every template.</summary>
    private static int RankFor(Vectors coordinates, double share) =>
        coordinates.Values.Chunk(coordinates.Length).Max(point =>
        {
            double kept = 0;
            return Math.Min(point.Length, 1 + point.TakeWhile(value => (kept += value * value) < share).Count());
        });

    private Outcome[] Play(Vectors templates, Strategy[] strategies, Population signals, Trials trials) =>
        Tournament.Run(templates, strategies, [signals], [Snr], [FalseAlarmRate], trials);

    /// <summary>The basis for the largest share that has one, and the shares that it can serve.</summary>
    private SingularBasis? BestBasis(out double[] shares)
    {
        for (shares = KeptShares; shares.Length > 0; shares = shares[1..])
        {
            try
            {
                return SingularBasis.Build(Templates.Values, Templates.Length, shares[0]);
            }
            catch (ArgumentException)
            {
                // The templates are sound, so it is their rank that is too high for this share.
            }
        }

        return null;
    }
}
