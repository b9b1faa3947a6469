using Conic.Kernels;

namespace Conic.Studies;

/// <summary>One scheme on one bank at one SNR: the trials behind a point of the paper's plots.</summary>
internal sealed class Experiment(BankModel bank, Scheme scheme, double snr)
{
    private const int NoiseStream = 0, SignalStream = 1;

    /// <summary>Turns the conic statistics X_m into a detection statistic.</summary>
    public delegate double Statistic(ReadOnlySpan<float> conic);

    /// <summary>Identifies a signal. Returns how many templates it is off by, and N_eval.</summary>
    public delegate (int Miss, int Evaluations) Search(ReadOnlySpan<float> conic, Span<float> members, int signal);

    /// <summary>What to measure the ROC of. Each thread makes its own, so that they may keep scratch.</summary>
    public IReadOnlyList<Func<Statistic>> Statistics { get; init; } = [Max];

    /// <summary>How to identify. Each thread makes its own.</summary>
    public IReadOnlyList<Func<Search>> Searches { get; init; } = [];

    /// <summary>X_max, on the raw sums.</summary>
    public static Statistic Max() => conic => Maximum.Of(conic).Value;

    /// <summary>Measures each statistic and each search. Experiments with one seed share their noise.</summary>
    public (Roc[] Detection, SearchRecord[] Identification) Run(Trials trials)
    {
        SearchRecord[] records = [.. Searches.Select(_ => new SearchRecord(trials.Count))];
        double[][] noise = Sample(trials.Part(0, 2), NoiseStream, []);
        double[][] signal = Sample(trials.Part(1, 2), SignalStream, records);
        return ([.. noise.Zip(signal, (without, with) => new Roc(without, with))], records);
    }

    private double[][] Sample(Trials trials, int stream, SearchRecord[] records)
    {
        int count = bank.TemplateCount;
        double[][] values = [.. Statistics.Select(_ => new double[trials.Count])];
        trials.Run(StartWorker, stream);
        return values;

        Action<TrialBlock> StartWorker()
        {
            Statistic[] statistics = [.. Statistics.Select(create => create())];
            Search[] searches = [.. Searches.Take(records.Length).Select(create => create())];
            float[] rows = new float[Trials.BlockSize * count], conic = new float[scheme.GroupCount];
            return block =>
            {
                bank.DrawNoise(block.Random, rows.AsSpan(0, block.Count * count));
                for (int row = 0; row < block.Count; row++)
                {
                    Span<float> members = rows.AsSpan(row * count, count);
                    int signal = stream == SignalStream ? bank.AddSignal(block.Random, (float)snr, members) : -1;
                    SumGroups(members, conic);
                    for (int i = 0; i < statistics.Length; i++)
                        values[i][block.First + row] = statistics[i](conic);
                    for (int i = 0; i < searches.Length; i++)
                        records[i].Set(block.First + row, searches[i](conic, members, signal));
                }
            };
        }
    }

    /// <summary>X_m = Σ x_n over U_m, since the inner product is linear.</summary>
    private void SumGroups(ReadOnlySpan<float> members, Span<float> conic)
    {
        for (int group = 0; group < conic.Length; group++)
        {
            float sum = 0;
            foreach (int template in scheme.Summed(group))
                sum += members[template];
            conic[group] = sum;
        }
    }
}
