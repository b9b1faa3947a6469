using System.Numerics;
using CsCheck;
using Floats = Conic.Kernels.Tests.Samples<float>;

namespace Conic.Kernels.Tests;

public class PhaseTests
{
    private static Complex Phasor(double radians) => Complex.FromPolarCoordinates(1, radians);

    private static Complex Correlation(Complex<float>[] x, ReadOnlySpan<Complex<float>> y, double shift)
    {
        Complex sum = 0;
        for (int k = 0; k < x.Length; k++)
            sum += Floats.Wide(x[k]) * Floats.Wide(y[k].Conjugate) * Phasor(Math.Tau * k * shift);
        return sum;
    }

    [Fact]
    public void PhasorsOfLargeAnglesKeepSinglePrecision()
    {
        double[] phase = [.. Samples<double>.Noise(96, 1).Select(value => 1e5 * value)];
        using var memory = new GuardedMemory();
        Span<Complex<float>> output = memory.Place(new Complex<float>[96], atEnd: true);

        Phasors.Fill(phase, offset: 3000, slope: 17.1, scale: 2, output);

        for (int k = 0; k < phase.Length; k++)
            Floats.AssertClose(2 * Phasor(-phase[k] - 3000 - 17.1 * k), Floats.Wide(output[k]), 40);
    }

    [Fact]
    public void RotationWorksInPlace()
    {
        Complex<float>[] input = Floats.ComplexNoise(48, 2), output = [.. input];
        Phasors.Rotate(output, 0.3f, -0.0625f, output);
        for (int k = 0; k < input.Length; k++)
            Floats.AssertClose(
                Floats.Wide(input[k]) * Phasor(Math.Tau * (0.3 - 0.0625 * k)), Floats.Wide(output[k]), 50);
    }

    [Fact]
    public void ChirpIsExactForACubicPhase()
    {
        static double Phase(double k) => 5000 + k * (-2.9 + k * (1e-3 + k * 2e-6));
        Complex<float>[] input = Floats.ComplexNoise(8 * Chirp.NodeSpacing, 3), output = [.. input];
        double[] nodes =
            [.. Enumerable.Range(-1, Chirp.NodeCount(input.Length)).Select(j => Phase(j * Chirp.NodeSpacing))];

        Chirp.Multiply(input, nodes, output);

        for (int k = 0; k < input.Length; k++)
            Floats.AssertClose(Floats.Wide(input[k]) * Phasor(Phase(k)), Floats.Wide(output[k]), 400);
    }

    [Fact]
    public void LaggedPowersAreThePlainSums()
    {
        const int Bins = 48, Stride = 53, Rows = 7;
        Complex<float>[] x = Floats.ComplexNoise(Bins, 4), rows = Floats.ComplexNoise(Rows * Stride, 5);
        float[] shifts = [-0.02f, 0, 0.003f, 0.04f], powers = new float[Rows * 4];
        using var lagged = new LaggedSpectrum(64);

        lagged.SetShifts(shifts, Bins);
        lagged.Load(x);
        lagged.Powers(rows, Stride, powers);

        for (int i = 0; i < powers.Length; i++)
            Assert.Equal(
                Correlation(x, rows.AsSpan(i / 4 * Stride), shifts[i % 4]).Magnitude, Math.Sqrt(powers[i]), 1e-4);
    }

    [Fact]
    public void ClimbFindsAPeakBetweenSamples() => Gen.Select(Gen.Double[-2, 2], Gen.Double[-3, 3]).Sample(
        (samples, phase) =>
        {
            const int Bins = 256;
            Complex<float>[] y =
                [.. Enumerable.Range(0, Bins).Select(k => Complex<float>.FromPolar(k is > 8 and < 70 ? 1 : 0, k * k))];
            Complex<float>[] x = [.. y.Select((value, k) =>
                value * Complex<double>.FromPolar(1, phase - Math.Tau * k * samples / Bins).To<float>())];

            var (shift, value) = CorrelationPeak.Climb(x, y, start: 0);

            Assert.Equal(samples, shift * Bins, 0.011);
            Assert.Equal(61, value.Magnitude, 0.002);
            Assert.Equal(phase, value.Phase, 0.011);
        },
        seed: "0000000000a1",
        threads: 1);
}
