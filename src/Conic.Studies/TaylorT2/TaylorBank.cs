using Conic.Studies.Compare;

namespace Conic.Studies.TaylorT2;

/// <summary>Our reconstruction of the 128 × 128 bank of the paper's Sec. IV.</summary>
internal sealed class TaylorBank
{
    public const int Count = GridPoint.Side * GridPoint.Side;

    private readonly int _samples;

    /// <summary>Generates the full bank, which takes 2 GiB, or the lite one, which takes 256 MiB.</summary>
    public TaylorBank(bool full, int threads)
    {
        _samples = full ? WhitenedInspirals.FullSamples : WhitenedInspirals.LiteSamples;
        Templates = new Vectors(GC.AllocateUninitializedArray<float>(Count * (_samples - 2)), _samples - 2);
        Parallel.For(
            0, Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, () => new WhitenedInspirals(_samples),
            (template, _, inspirals) =>
            {
                inspirals.Write(GridPoint.OfTemplate(template), Templates[template]);
                return inspirals;
            },
            inspirals => inspirals.Dispose());
    }

    /// <summary>The paper's three signals.</summary>
    public static IReadOnlyList<(string Name, GridPoint Point)> Injections { get; } =
    [
        ("central", GridPoint.OfMasses(1, 0.15)),
        ("random", GridPoint.OfMasses(1, 0.16)),
        ("boundary", GridPoint.OfMasses(0.98, 0.06)),
    ];

    public Vectors Templates { get; }

    /// <summary>A signal at an SNR of 1, which need not be a template.</summary>
    public Vectors Signal(GridPoint point)
    {
        using var inspirals = new WhitenedInspirals(_samples);
        var signal = new Vectors(new float[inspirals.Length], inspirals.Length);
        inspirals.Write(point, signal[0]);
        return signal;
    }
}
