using Conic.Search;

namespace Conic.Compatibility.Tests;

/// <summary>The binaries and the strain of the stored searches. Checkpoints hash these: never change them.</summary>
internal static class Scene
{
    public const int Start = 1_000_000_000, Seconds = 200, ShortSeconds = 32, Glitch = 40, GapStart = 130, GapEnd = 131;

    /// <summary>The noise is white, with this amplitude spectral density.</summary>
    public const double Asd = 1e-22;

    private const double InjectedSnr = 25;

    public static readonly Template[] Templates =
    [
        .. Enumerable.Range(0, 16).Select(i => new Template(9 + (i / 32.0), 7) { Approximant = Approximant.TaylorF2 }),
        new(9.25, 7, 0.03125, -0.0625) { FLower = 35, Approximant = Approximant.TaylorF2 },
        new(30, 25, 0.5, 0.25) { Approximant = Approximant.IMRPhenomD },
        new(4, 3.5),
    ];

    public static readonly long[] Hashes = [.. Templates.Select((_, id) => long.MinValue + 1 + (1_000_003L * id))];

    /// <summary>Each signal's template, the seconds from the start to its merger, and its samples.</summary>
    public static readonly (int TemplateId, double Time, Chirp Chirp)[] Injections =
    [
        .. new[] { (Id: 0, Time: 20.5), (Id: 8, Time: 90.25), (Id: 15, Time: 180.75) }.Select(signal =>
            (signal.Id, signal.Time, new Chirp(Templates[signal.Id].Mass1, Templates[signal.Id].Mass2, rise: 3))),
    ];

    /// <summary>The strain in units of the noise's deviation.</summary>
    private static readonly double[] Whitened = Simulate();

    public static float[] Strain { get; } = Vectors.Rounded(Vectors.Scaled(Whitened, Asd * Math.Sqrt(Chirp.Rate / 2)));

    /// <summary>The SNR that a plain matched filter finds at an injection's own time.</summary>
    public static double Snr(int templateId, double time)
    {
        var chirp = new Chirp(Templates[templateId].Mass1, Templates[templateId].Mass2, rise: 0);
        double[] stretch = Whitened[FirstSample(time)..][..Chirp.Length];
        return double.Hypot(Vectors.Dot(stretch, chirp.Samples), Vectors.Dot(stretch, chirp.Quadrature));
    }

    private static int FirstSample(double mergerTime) => (int)((mergerTime - Chirp.Merger) * Chirp.Rate);

    private static double[] Simulate()
    {
        double[] samples = Noise.Samples(Seconds * Chirp.Rate, seed: 1);
        foreach ((_, double time, Chirp chirp) in Injections)
        {
            // Coarse steps hide the last bits, in which one system's cosine differs from another's.
            for (int i = 0; i < Chirp.Length; i++)
                samples[FirstSample(time) + i] += Math.Round(64 * InjectedSnr * chirp.Samples[i]) / 64;
        }

        samples[Glitch * Chirp.Rate] = 300;
        samples.AsSpan((GapStart * Chirp.Rate)..(GapEnd * Chirp.Rate)).Fill(double.NaN);
        return samples;
    }
}
