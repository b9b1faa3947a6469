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

            yield return new(Work(Correlate, n), Methods.Conic, trial => CorrelateInLanes(trial, n));
            if (hasFftw)
            {
                yield return new(Work(Correlate, n), Methods.Fftw, trial =>
                    CorrelateInTurn(trial, fftw.Complex<float>(n)));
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

    /// <summary>The search's own kernel, with a gate that only each block's peak passes.</summary>
    private static void CorrelateInLanes(Trial trial, int length)
    {
        var (data, template, powers) = Correlation(trial, length);
        var blocks = trial.Own(new LaneSpectra(length));
        for (int lane = 0; lane < LaneSpectra.Lanes; lane++)
            Pairs(data).CopyTo(blocks.Row(lane));
        blocks.Interleave(length);

        var correlator = trial.Own(new LaneCorrelator(length));
        double exact = powers[(length / 8)..^(length / 8)].Max();
        float power = 0;
        trial.Time(() => power = correlator.Correlate(blocks, 0, Pairs(template), (float)(0.9999 * exact))[^1].Power);
        trial.Check([power], [exact]);
    }

    /// <summary>As many blocks as there are lanes. They share their memory, which favours this peer.</summary>
    private static void CorrelateInTurn(Trial trial, FftPlan<float> plan)
    {
        var (data, template, powers) = Correlation(trial, plan.Length);
        var correlator = trial.Own(new ThreeStepCorrelator(plan));
        float power = 0;
        trial.Time(() =>
        {
            for (int block = 0; block < LaneSpectra.Lanes; block++)
                power = correlator.Peak(Pairs(data), Pairs(template)).Power;
        });
        trial.Check([power], [powers.Max()]);
    }

    private static (AlignedBuffer<float> Data, AlignedBuffer<float> Template, double[] Powers) Correlation(
        Trial trial, int length)
    {
        var data = trial.Own(Noise.Draw(2 * length, seed: 1));
        var template = trial.Own(Noise.Draw(2 * length, seed: 2));
        var series = ExactInverse([.. Widen(data).Zip(Widen(template), (d, h) => d * h.Conjugate)]);
        return (data, template, Array.ConvertAll(series, value => value.SquaredMagnitude));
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
