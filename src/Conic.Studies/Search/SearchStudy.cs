using System.Diagnostics;
using Conic.Search;

namespace Conic.Studies.Search;

/// <summary>Measures the speed and the recovery of the flat, conic and coarse searches of one bank.</summary>
/// <param name="Templates">The bank.</param>
/// <param name="Noise">What the bank is compressed for, and what simulated noise follows.</param>
/// <param name="Options">The threshold and the band.</param>
/// <param name="Promises">The recoveries to compress for.</param>
/// <param name="Seconds">How much strain is timed.</param>
/// <param name="Recordings">Real strain to use in place of simulated noise, if any.</param>
internal sealed record SearchStudy(
    Template[] Templates, NoiseCurve Noise, CompressionOptions Options, double[] Promises, int Seconds,
    Recording[] Recordings)
{
    private const int SimulatedRate = 4096, FewestPerPass = 32, MostPerPass = 4 * SignalPopulation.Sweep;
    private const int MostTimings = 5, TimingSeconds = 10;

    /// <summary>The study gives up on a bank that finds under one signal in so many.</summary>
    private const int MostInjectedPerFound = 50;

    /// <summary>Signals are simulated with this model alone, so the templates must follow it too.</summary>
    public const Approximant Model = Approximant.TaylorF2;

    public CompressionOptions Options { get; } = Options with { Approximant = Model };

    private double TopFrequency => BankWaveforms.TopFrequency(BankWaveforms.Of(Templates, Options), Options);

    /// <summary>Injects until the flat search has found as many signals as there are trials.</summary>
    public SearchResults Run(Trials trials)
    {
        Entrant[] entrants = Compress(trials.Between(0, 0.25));
        var population = new SignalPopulation(Templates, Options.SnrThreshold, trials.Seed);
        Estimate fit = FittingRatio(entrants[0].Bank, population, trials);
        int injected = MeasureRecovery(entrants, population, trials.Between(0.25, 0.9));
        MeasureSpeed(entrants, trials.Between(0.9, 1));
        return new(this, entrants, injected, population.Faintest, fit);
    }

    private static Scene InMemory(StrainSource strain, NoiseCurve noise)
    {
        using (strain)
        {
            // Small pieces, so that few simulated signals are held at once.
            var samples = new double[strain.Length];
            for (int first = 0, piece = 16 * strain.SampleRate; first < samples.Length; first += piece)
                strain.Read(first, samples.AsSpan(first, Math.Min(piece, samples.Length - first)));
            return new(StrainSource.FromSamples(samples, strain.SampleRate), noise);
        }
    }

    /// <summary>The seconds before the first merger, which hold its chirp, and those of the whole pass.</summary>
    private static (int Lead, int Seconds) Extent(SearchBank bank, int signals)
    {
        int lead = SegmentLayout.For(bank).Lead + 4;
        return (lead, lead + (int)(signals * SignalPopulation.Spacing) + 4);
    }

    /// <summary>The flat bank first.</summary>
    private Entrant[] Compress(Trials trials)
    {
        CompressionOptions[] settings =
        [
            Options with { Method = SearchMethod.Flat },
            .. from method in (SearchMethod[])[SearchMethod.Conic, SearchMethod.Coarse]
               from promise in Promises.Distinct().Order()
               select Options with { Method = method, Recovery = promise },
        ];
        return
        [
            .. settings.Select(options => options with { Threads = trials.Threads }).Select((options, i) =>
                new Entrant(SearchBank.Compress(Templates, Noise, options, trials.Part(i, settings.Length).Progress))),
        ];
    }

    /// <summary>The share of a signal's SNR that the flat search gets without noise. Under 0.3 counts as 0.</summary>
    private Estimate FittingRatio(SearchBank flat, SignalPopulation population, Trials trials)
    {
        const double Snr = 10;
        int count = Math.Min(trials.Count, SignalPopulation.Sweep);
        var (lead, seconds) = Extent(flat, count);
        Injection[] signals = [.. population.Draw(count, lead).Select(signal => signal with { Snr = Snr })];
        StrainSource silence = StrainSource.FromSamples(new double[seconds * SimulatedRate], SimulatedRate);
        Scene scene = Inject(signals, silence, Noise);
        var options = new SearchOptions { SnrThreshold = 0.3 * Snr, Threads = trials.Threads, KeepZeros = true };
        double[] loudest = AttributionIn(Noise).Loudest(signals, scene.Search(flat, options));
        return Estimate.Mean([.. loudest.Select(snr => snr / Snr)]);
    }

    /// <summary>Every entrant searches the same strain. Returns the number of signals injected.</summary>
    private int MeasureRecovery(Entrant[] entrants, SignalPopulation population, Trials trials)
    {
        Entrant flat = entrants[0];
        var options = new SearchOptions { Threads = trials.Threads };
        var seeds = new RandomStream(trials.Seed, stream: 1);
        int sources = Math.Max(1, Recordings.Length), pass = 0;
        int count = Math.Clamp(trials.Count / sources, FewestPerPass, MostPerPass);
        var (lead, seconds) = Extent(flat.Bank, count);

        // Real strain has glitches and events of its own. A signal that would be credited with one is left out.
        Trigger[][] resident =
            [.. Recordings.Select(r => new Scene(r.Play(seconds), r.Noise).Search(flat.Bank, options).ToArray())];

        for (; flat.Tally.Found < trials.Count || pass % sources != 0; pass++)
        {
            if (pass * count > MostInjectedPerFound * (flat.Tally.Found + 10))
                throw new ArgumentException($"The flat search found {flat.Tally.Found} of {pass * count} signals: "
                    + "the bank is too sparse for signals between its templates.");

            Injection[] signals = population.Draw(count, lead);
            var (background, noise) = Background(pass % sources, seconds, seeds.Below(int.MaxValue));
            Scene scene = Inject(signals, background, noise);
            Attribution attribution = AttributionIn(noise);
            double[] spoilt = attribution.Loudest(signals, resident.ElementAtOrDefault(pass % sources) ?? []);
            double[][] loudest = [.. entrants.Select(e => attribution.Loudest(signals, scene.Search(e.Bank, options)))];
            double[] reference = [.. loudest[0].Zip(spoilt, (snr, without) => without > 0 ? 0 : snr)];
            foreach (var (entrant, snrs) in entrants.Zip(loudest))
                entrant.Tally.Add(reference, snrs);
            trials.Progress?.Report(Math.Min(1, (double)flat.Tally.Found / trials.Count));
        }

        return pass * count;
    }

    /// <summary>Comes last, when the code is warm. Setting a search up is timed, and making its noise is not.</summary>
    private void MeasureSpeed(Entrant[] entrants, Trials trials)
    {
        var (background, noise) = Background(0, Seconds, trials.Seed);
        Scene scene = InMemory(background, noise);
        foreach (var (i, entrant) in entrants.Index())
        {
            List<double> times = [];
            while (times.Count < MostTimings && times.Sum() < TimingSeconds)
            {
                long start = Stopwatch.GetTimestamp();
                _ = scene.Search(entrant.Bank, new SearchOptions()).Count();
                times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }

            entrant.Speed = (double)Templates.Length * Seconds / times.Min();
            trials.Progress?.Report((i + 1.0) / entrants.Length);
        }
    }

    private Scene Background(int source, int seconds, int seed) => Recordings.Length == 0
        ? new(new GaussianNoise(Noise, SimulatedRate, seconds, seed), Noise)
        : new(Recordings[source].Play(seconds), Recordings[source].Noise);

    private Scene Inject(Injection[] signals, StrainSource background, NoiseCurve noise) =>
        InMemory(new InjectedStrain(background, signals, noise, Options.LowFrequency, TopFrequency), noise);

    private Attribution AttributionIn(NoiseCurve noise) =>
        new(Templates, SignalPower.Of(noise, Options.LowFrequency, TopFrequency), TopFrequency);

    /// <summary>Strain from time zero, and the noise curve that a search of it is given.</summary>
    private sealed record Scene(StrainSource Strain, NoiseCurve Noise)
    {
        public IEnumerable<Trigger> Search(SearchBank bank, SearchOptions options)
        {
            using var search = new StrainSearch(bank, Noise, Strain.SampleRate, startTime: 0, options);
            foreach (Trigger trigger in search.Run(Strain))
                yield return trigger;
        }
    }
}
