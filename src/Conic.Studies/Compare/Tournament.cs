using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Conic.Kernels;

namespace Conic.Studies.Compare;

/// <summary>Sets several strategies to find the same signals in the same white noise.</summary>
/// <remarks>
/// Statistics are linear in the data, so the batch product filters noise and signals apart, once for all SNRs.
/// </remarks>
internal sealed class Tournament : IDisposable
{
    /// <summary>Every trial's maximum is kept for every setting, so memory sets this limit.</summary>
    public const int MostTrials = 1_000_000;

    /// <summary>Short templates go in small batches, whose products stay in the cache.</summary>
    private const int SmallBatch = 12, LargeBatch = 60, LongTemplate = 256;

    private readonly Strategy[] _strategies;
    private readonly Population[] _populations;
    private readonly double[] _snrs;
    private readonly PackedMatrix<float>[] _filters;
    private readonly float[][] _noiseMaxima;
    private readonly Score[,,] _scores;

    private Tournament(Vectors templates, Strategy[] strategies, Population[] populations, double[] snrs, int trials)
    {
        (_strategies, _populations, _snrs) = (strategies, populations, snrs);
        _filters = [.. strategies.Select(strategy => strategy.Filters(templates))];
        _noiseMaxima = [.. strategies.Select(_ => new float[trials])];
        _scores = new Score[strategies.Length, populations.Length, snrs.Length];
        foreach (var (strategy, population, snr) in Settings)
            _scores[strategy, population, snr] = new Score(new float[trials]);
    }

    private IEnumerable<(int Strategy, int Population, int Snr)> Settings =>
        from population in Enumerable.Range(0, _populations.Length)
        from snr in Enumerable.Range(0, _snrs.Length)
        from strategy in Enumerable.Range(0, _strategies.Length)
        select (strategy, population, snr);

    /// <summary>Runs the trials. The first strategy must be the flat one: follow-ups read its statistics.</summary>
    public static Outcome[] Run(
        Vectors templates, Strategy[] strategies, Population[] populations, double[] snrs, double[] falseAlarmRates,
        Trials trials)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(trials.Count, MostTrials);
        ArgumentOutOfRangeException.ThrowIfNotEqual(strategies[0].FilterCount, templates.Count);

        using var tournament = new Tournament(templates, strategies, populations, snrs, trials.Count);
        trials.Run(() => new Worker(tournament, templates.Length).Run);
        return [.. tournament.Settings.AsParallel().AsOrdered().WithDegreeOfParallelism(Math.Min(trials.Threads, 64))
            .Select(setting => tournament.Judge(setting, falseAlarmRates))];
    }

    public void Dispose() => Array.ForEach(_filters, filters => filters.Dispose());

    private Outcome Judge((int Strategy, int Population, int Snr) setting, double[] falseAlarmRates)
    {
        Score score = _scores[setting.Strategy, setting.Population, setting.Snr];
        Strategy strategy = _strategies[setting.Strategy];
        int trials = score.Maxima.Length;
        var roc = new Roc(Widened(_noiseMaxima[setting.Strategy]), Widened(score.Maxima));
        return new(
            strategy, _populations[setting.Population].Name, _snrs[setting.Snr], roc.Threshold(falseAlarmRates[0]),
            [.. falseAlarmRates.Select(roc.DetectionRate)], Estimate.Rate(score.Close, trials),
            Estimate.Rate(score.Closest, trials), strategy.FilterCount + (double)score.FollowUps / trials);

        static double[] Widened(float[] values) => Array.ConvertAll(values, value => (double)value);
    }

    private sealed record Score(float[] Maxima)
    {
        public long Close, Closest, FollowUps;
    }

    /// <summary>A batch of vectors, and their statistics under each strategy.</summary>
    private sealed class Batch(int size, int length, PackedMatrix<float>[] filters)
    {
        private readonly float[]?[] _statistics = new float[filters.Length][];

        public Vectors Inputs { get; } = new(new float[size * length], length);

        public void Filter(int strategy, int count)
        {
            int rows = filters[strategy].Rows;
            Span<float> statistics = _statistics[strategy] ??= new float[size * rows];
            BatchProduct.Multiply<float>(
                filters[strategy], Inputs.Values.AsSpan(0, count * length), statistics[..(count * rows)]);
        }

        /// <summary>A batch of one serves every trial.</summary>
        public ReadOnlySpan<float> Statistics(int strategy, int trial) =>
            _statistics[strategy].AsSpan(trial % size * filters[strategy].Rows, filters[strategy].Rows);
    }

    private sealed class Worker
    {
        private readonly Tournament _owner;
        private readonly int _batchSize;
        private readonly Batch _noise;
        private readonly Batch[] _signals;
        private readonly int[,] _drawn;
        private readonly float[] _sum;

        public Worker(Tournament owner, int length)
        {
            (_owner, _batchSize) = (owner, length < LongTemplate ? SmallBatch : LargeBatch);
            _noise = new Batch(_batchSize, length, owner._filters);
            _signals = [.. owner._populations.Select(Signals)];
            _drawn = new int[_signals.Length, Trials.BlockSize];
            _sum = new float[owner._filters.Max(filters => filters.Rows)];

            Batch Signals(Population population)
            {
                if (population.Signals.Count > 1)
                    return new Batch(_batchSize, length, owner._filters);

                var lone = new Batch(size: 1, length, owner._filters);
                population.Signals[0].CopyTo(lone.Inputs[0]);
                for (int strategy = 0; strategy < owner._filters.Length; strategy++)
                    lone.Filter(strategy, count: 1);
                return lone;
            }
        }

        public void Run(TrialBlock block)
        {
            // Signals are drawn first, so that tournaments in different bases meet the same ones.
            for (int population = 0; population < _signals.Length; population++)
            {
                for (int trial = 0; trial < block.Count; trial++)
                    _drawn[population, trial] = block.Random.Below(_owner._populations[population].Signals.Count);
            }

            for (int start = 0; start < block.Count; start += _batchSize)
            {
                int count = Math.Min(_batchSize, block.Count - start);
                block.Random.Gaussians(_noise.Inputs.Values);
                for (int strategy = 0; strategy < _owner._strategies.Length; strategy++)
                {
                    _noise.Filter(strategy, count);
                    for (int trial = 0; trial < count; trial++)
                    {
                        _owner._noiseMaxima[strategy][block.First + start + trial] =
                            Maximum.Of(_noise.Statistics(strategy, trial)).Value;
                    }

                    for (int population = 0; population < _signals.Length; population++)
                        Seek(strategy, population, block.First, start, count);
                }
            }
        }

        private void Seek(int strategy, int population, int first, int start, int count)
        {
            (Population sought, Batch signals) = (_owner._populations[population], _signals[population]);
            if (sought.Signals.Count > 1)
            {
                for (int trial = 0; trial < count; trial++)
                    sought.Signals[_drawn[population, start + trial]].CopyTo(signals.Inputs[trial]);
                signals.Filter(strategy, count);
            }

            Strategy search = _owner._strategies[strategy];
            Span<float> sum = _sum.AsSpan(0, search.FilterCount);
            for (int level = 0; level < _owner._snrs.Length; level++)
            {
                (Score score, float snr) = (_owner._scores[strategy, population, level], (float)_owner._snrs[level]);
                long close = 0, closest = 0, followUps = 0;
                for (int trial = 0; trial < count; trial++)
                {
                    TensorPrimitives.MultiplyAdd(
                        signals.Statistics(strategy, trial), snr, _noise.Statistics(strategy, trial), sum);
                    (score.Maxima[first + start + trial], int loudest) = Maximum.Of<float>(sum);
                    int found = Best(
                        search.Candidates[loudest], _noise.Statistics(0, trial), signals.Statistics(0, trial), snr);
                    close += sought.IsClose(_drawn[population, start + trial], found) ? 1 : 0;
                    closest += sought.IsClosest(_drawn[population, start + trial], found) ? 1 : 0;
                    followUps += search.FollowUpCost(loudest);
                }

                Interlocked.Add(ref score.Close, close);
                Interlocked.Add(ref score.Closest, closest);
                Interlocked.Add(ref score.FollowUps, followUps);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static int Best(int[] candidates, ReadOnlySpan<float> noise, ReadOnlySpan<float> signal, float snr)
        {
            (float most, int best) = (float.NegativeInfinity, candidates[0]);
            foreach (int template in candidates)
            {
                float statistic = noise[template] + snr * signal[template];
                if (statistic > most)
                    (most, best) = (statistic, template);
            }

            return best;
        }
    }
}
