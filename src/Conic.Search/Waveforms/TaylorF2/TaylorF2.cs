using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Conic.Search;

/// <summary>
/// The stationary-phase inspiral h(f) ∝ f^(−7/6) e^(−iψ(f)), at 3.5PN order with aligned spins, merging at time zero.
/// </summary>
internal static class TaylorF2
{
    /// <summary>
    /// Fills <paramref name="phase"/> with ψ at a grid's lowest frequencies, also past the waveform's end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Phase(in PhaseSeries s, FrequencyGrid grid, Span<double> phase)
    {
        ReadOnlySpan<double> roots = grid.CubeRoots[..phase.Length], logs = grid.LogCubeRoots[..phase.Length];
        ReadOnlySpan<double> leading = grid.InverseFifthPowers[..phase.Length];
        Vector<double> a0 = new(s.A0), a2 = new(s.A2), a3 = new(s.A3), a4 = new(s.A4), a5 = new(s.A5 - Math.PI / 4);
        Vector<double> a6 = new(s.A6), a7 = new(s.A7), b5 = new(s.B5), b6 = new(s.B6);

        int k = 0;
        for (; k <= roots.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            Vector<double> x = At(roots, k), log = At(logs, k);
            Vector<double> late = Horner(x, Horner(x, a7, Horner(log, b6, a6)), Horner(log, b5, a5));
            Vector<double> early = Horner(x * x, Horner(x, Horner(x, a4, a3), a2), a0);
            Horner(At(leading, k), early, late).StoreUnsafe(ref MemoryMarshal.GetReference(phase), (nuint)k);
        }

        for (; k < roots.Length; k++)
            phase[k] = Phase(s, roots[k], logs[k], leading[k]);
    }

    public static void Phase(in Template template, FrequencyGrid grid, Span<double> phase) =>
        Phase(new PhaseSeries(template), grid, phase);

    /// <summary>ψ at the frequency <paramref name="f"/>, in radians.</summary>
    public static double Phase(in Template template, double f)
    {
        double x = Math.Cbrt(f);
        return Phase(new PhaseSeries(template), x, Math.Log(x), 1 / (f * x * x));
    }

    /// <summary>Seconds from passing the frequency <paramref name="f"/> until the merger: −ψ′(f) / 2π.</summary>
    /// <remarks>The series can turn negative near the waveform's end.</remarks>
    public static double TimeToMerger(in PhaseSeries s, double f)
    {
        double x = Math.Cbrt(f);
        double early = (5 * s.A0 + x * x * (3 * s.A2 + x * (2 * s.A3 + x * s.A4))) / (f * x * x);
        double late = s.B5 + x * (s.A6 + s.B6 * (1 + Math.Log(x)) + 2 * x * s.A7);
        return (early - late) / (6 * Math.PI * f);
    }

    /// <summary>The frequency in hertz at the innermost stable circular orbit, where the waveform ends.</summary>
    public static double EndFrequency(in Template template) =>
        1 / (6 * Math.Sqrt(6) * Math.PI * PhaseSeries.SolarMassSeconds * template.TotalMass);

    private static Vector<double> At(ReadOnlySpan<double> values, int k) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)k);

    private static Vector<double> Horner(Vector<double> x, Vector<double> higher, Vector<double> coefficient) =>
        Vector.MultiplyAddEstimate(x, higher, coefficient);

    private static double Phase(in PhaseSeries s, double x, double log, double leading)
    {
        double late = s.A5 + s.B5 * log + x * (s.A6 + s.B6 * log + x * s.A7);
        double early = s.A0 + x * x * (s.A2 + x * (s.A3 + x * s.A4));
        return leading * early + late - Math.PI / 4;
    }
}
