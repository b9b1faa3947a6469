using System.Runtime.InteropServices;
using Conic.Interop;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>Transforms out of place, and the peak of a correlation, on every back end.</summary>
internal static class FourierWorkloads
{
    public const string Complex = "Complex FFT", Real = "Real FFT", Correlate = "Correlate";
    public const int RealLength = 16384;

    public static readonly int[] Lengths = [.. Enumerable.Range(8, 11).Select(power => 1 << power)];

    private delegate (int Index, float Power) PeakFinder(
        ReadOnlySpan<Complex<float>> data, ReadOnlySpan<Complex<float>> template);

    public static string Work(string operation, int length) => $"{operation} {length}";

    public static IEnumerable<Workload> All()
    {
        // FFTW measures each transform once: later plans come from its wisdom.
        List<(string Method, FftPlanner Planner)> backends = [(Methods.Conic, new(FftBackend.Managed))];
        FftPlanner fftw = new(FftBackend.Fftw, Measure: true);
        bool hasFftw = FftwLibrary.Single.Library is not null && FftwLibrary.Double.Library is not null;
        if (hasFftw)
            backends.Insert(0, (Methods.Fftw, fftw));
        if (MklLibrary.Found.Library is not null)
            backends.Add((Methods.Mkl, new(FftBackend.Mkl)));

        foreach (int n in Lengths)
        {
            foreach (var (method, planner) in backends)
                yield return new(Work(Complex, n), method, trial => Transform(trial, planner.Complex<float>(n)));

            yield return new(Work(Correlate, n), Methods.Conic, trial =>
            {
                var fused = trial.Own(new Correlator<float>(n));
                FindPeak(trial, n, (data, template) => fused.Peak(data, template, start: 0, n));
            });
            if (hasFftw)
            {
                yield return new(Work(Correlate, n), Methods.Fftw, trial =>
                    FindPeak(trial, n, trial.Own(new ThreeStepCorrelator(fftw.Complex<float>(n))).Peak));
            }
        }

        foreach (var (method, planner) in backends)
        {
            yield return new(Work(Real, RealLength), method, trial =>
                RoundTrip(trial, planner.Real<float>(RealLength)));
        }
    }

    private static void Transform(Trial trial, FftPlan<float> plan)
    {
        trial.Own(plan);
        var input = trial.Own(Noise.Draw(2 * plan.Length, seed: 1));
        var output = trial.Own(new AlignedBuffer<float>(2 * plan.Length));
        trial.Time(() => plan.Inverse(Pairs(input), Pairs(output)));
        trial.Check(output.Span, MemoryMarshal.Cast<Complex<double>, double>(ExactInverse(Widen(input))));
    }

    private static void RoundTrip(Trial trial, RealFftPlan<float> plan)
    {
        trial.Own(plan);
        var input = trial.Own(Noise.Draw(plan.Length, seed: 1));
        var spectrum = trial.Own(new AlignedBuffer<Complex<float>>(plan.SpectrumLength));
        var output = trial.Own(new AlignedBuffer<float>(plan.Length));
        trial.Time(() =>
        {
            plan.Forward(input.Span, spectrum.Span);
            plan.Inverse(spectrum.Span, output.Span);
        });
        trial.Check(output.Span, [.. input.Span.ToArray().Select(sample => (double)sample * plan.Length)]);
    }

    private static void FindPeak(Trial trial, int length, PeakFinder find)
    {
        var data = trial.Own(Noise.Draw(2 * length, seed: 1));
        var template = trial.Own(Noise.Draw(2 * length, seed: 2));
        (int Index, float Power) peak = default;
        trial.Time(() => peak = find(Pairs(data), Pairs(template)));

        var series = ExactInverse([.. Widen(data).Zip(Widen(template), (d, h) => d * h.Conjugate)]);
        var (index, value) = series.Index().MaxBy(lag => lag.Item.SquaredMagnitude);
        if (peak.Index != index)
            throw new InvalidOperationException($"The peak is at {index}, not at {peak.Index}.");
        trial.Check([peak.Power], [value.SquaredMagnitude]);
    }

    private static Span<Complex<float>> Pairs(AlignedBuffer<float> buffer) =>
        MemoryMarshal.Cast<float, Complex<float>>(buffer.Span);

    private static Complex<double>[] Widen(AlignedBuffer<float> buffer) =>
        Array.ConvertAll(Pairs(buffer).ToArray(), value => value.To<double>());

    private static Complex<double>[] ExactInverse(Complex<double>[] values)
    {
        using var plan = FftPlan<double>.Create(values.Length);
        plan.Inverse(values, values);
        return values;
    }
}
